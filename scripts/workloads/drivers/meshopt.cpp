// Reorders, simplifies, strips and encodes the mesh of a rough terrain.

#include "meshoptimizer.h"
#include "sample.h"
#include <vector>

int main() {
  constexpr unsigned Side = 130, Stride = 3 * sizeof(float);
  std::vector<float> points;
  std::vector<unsigned> indices;
  uint64_t state = 1;
  for (unsigned at = 0; at < Side * Side; at++) {
    points.insert(points.end(), {float(at % Side), float(at / Side), roll(&state, 100) / 200.0f});
    if (at % Side && at / Side)
      indices.insert(indices.end(), {at, at - 1, at - Side, at - 1, at - Side - 1, at - Side});
  }
  size_t count = indices.size(), vertices = Side * Side;
  std::vector<unsigned> result(2 * count);
  meshopt_optimizeVertexCache(indices.data(), indices.data(), count, vertices);
  meshopt_optimizeOverdraw(indices.data(), indices.data(), count, points.data(), vertices, Stride, 1.05f);
  size_t size = meshopt_simplify(result.data(), indices.data(), count, points.data(), vertices, Stride, count / 8, 0.1f);
  report(0, reinterpret_cast<char *>(result.data()), 4 * size);
  size = meshopt_stripify(result.data(), indices.data(), count, vertices, ~0u);
  report(1, reinterpret_cast<char *>(result.data()), 4 * size);
  std::vector<unsigned char> packed(meshopt_encodeIndexBufferBound(count, vertices));
  size = meshopt_encodeIndexBuffer(packed.data(), packed.size(), indices.data(), count);
  report(2, reinterpret_cast<char *>(packed.data()), size);
  return meshopt_decodeIndexBuffer(result.data(), count, packed.data(), size);
}
