// Lets a pile of boxes and balls fall onto the ground.

#include <Box2D/Box2D.h>
#include <cstdio>

int main() {
  b2World world(b2Vec2(0, -10));
  b2BodyDef definition;
  b2EdgeShape ground;
  ground.Set(b2Vec2(-40, 0), b2Vec2(40, 0));
  world.CreateBody(&definition)->CreateFixture(&ground, 0);
  b2PolygonShape box;
  box.SetAsBox(0.5f, 0.5f);
  b2CircleShape ball;
  ball.m_radius = 0.5f;
  definition.type = b2_dynamicBody;
  for (int at = 0; at < 120; at++) {
    definition.position.Set(at % 12 * 1.1f + at / 12 * 0.2f, 1 + at / 12 * 1.3f);
    world.CreateBody(&definition)->CreateFixture(at % 4 ? static_cast<b2Shape *>(&box) : &ball, 1);
  }
  for (int step = 0; step < 200; step++)
    world.Step(1 / 60.0f, 8, 3);
  for (b2Body *body = world.GetBodyList(); body; body = body->GetNext())
    std::printf("%a %a\n", body->GetPosition().x, body->GetPosition().y);
}
