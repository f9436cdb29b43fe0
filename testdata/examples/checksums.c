// From C: clang's output at -O0 keeps every variable in memory, so it needs --prepare.
// The two sums are equal on every trip, and only one multiplication is left.
//
// RUN: clang -S -emit-llvm %s -o - | herbrand-gvn --prepare | FileCheck %s

unsigned checksums(const unsigned char *bytes, int count, unsigned *copy) {
  unsigned sum = 1, shadow = 1;
  for (int i = 0; i < count; i++) {
    unsigned byte = bytes[i];
    sum = sum * 31 + byte;
    shadow = shadow * 31 + byte;
  }
  *copy = shadow;
  return sum;
}

// CHECK:     = mul
// CHECK-NOT: = mul
// CHECK:     store i32 [[SUM:%[^ ,]+]], ptr
// CHECK:     ret i32 [[SUM]]
