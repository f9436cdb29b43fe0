int twice(int a, int b) {
  int x = a * b;
  return x + a * b;
}

// RUN: clang -S -emit-llvm %s -o - | herbrand-gvn --prepare | FileCheck %s
// CHECK:     = mul
// CHECK-NOT: = mul
