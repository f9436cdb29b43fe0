// Intersects, unites, subtracts and widens random polygons.

#include "clipper.hpp"
#include "sample.h"

using namespace ClipperLib;

int main() {
  uint64_t state = 1;
  for (int round = 0; round < 16; round++) {
    Clipper clipper;
    for (PolyType type : {ptSubject, ptClip}) {
      Path path;
      while (path.size() < 70)
        path.emplace_back(roll(&state, 100000), roll(&state, 100000));
      clipper.AddPath(path, type, true);
    }
    Paths result, widened;
    clipper.Execute(ClipType(round % 4), result, PolyFillType(round / 4 % 2));
    ClipperOffset offset;
    offset.AddPaths(result, jtMiter, etClosedPolygon);
    offset.Execute(widened, 40);
    double area = 0;
    for (const Path &path : widened)
      area += Area(path);
    printf("%zu %.1f\n", result.size(), area);
  }
}
