// After the running example of Gargi, "A sparse algorithm for predicated global value numbering"
// (PLDI 2002). It takes dead edges, equal values, implied tests, equal choices and a sum that
// cancels, all at once, to see that `level` stays 1.
// RUN: clang -S -emit-llvm %s -o - | herbrand-gvn --prepare --model full | FileCheck %s
// RUN: clang -S -emit-llvm -DLIMIT=8 %s -o - | herbrand-gvn --prepare --model full \
// RUN:   | FileCheck %s --check-prefix=OTHER
// CHECK: ret i32 1
// OTHER: ret i32 %

#ifndef LIMIT
#define LIMIT 9
#endif

int settle(int x, int y, int z) {
  int level = 1;
  for (int round = 1; round <= 9; round++) {
    if (level != 1)
      level = 2;
    if (y == x) {
      int first = 0, second = 0;
      if (x >= 1) {
        if (level != 1)
          first = 2;
        else if (x <= 9)
          first = level;
      }
      if (level <= y)
        if (LIMIT >= y)
          second = 1;
      if (z > level)
        level = first + (x + 2) + (z < 1) - (level + y) - second;
    }
  }
  return level;
}
