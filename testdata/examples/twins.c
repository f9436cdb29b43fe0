unsigned twins(unsigned seed, unsigned trips) {
  unsigned x = seed, y = seed;
  while (trips--) {
    x = x * x + 1;
    y = y * y + 1;
  }
  return x + (y >> 3);
}

// RUN: clang -S -emit-llvm %s -o - | herbrand-gvn --prepare | FileCheck %s
// CHECK:     = mul
// CHECK-NOT: = mul
