// That p[n + 1] misses p[n] says nothing about p[2] where n is not 2.
// RUN: env HERBRAND_GVN_MODEL=full clang -O2 -fpass-plugin=%plugin %s -o %t && %t | FileCheck %s
// RUN: clang -O2 -Xclang -disable-llvm-passes -S -emit-llvm %s -o - \
// RUN:   | herbrand-gvn --prepare --model full - | clang -O2 -x ir - -o %t && %t | FileCheck %s
// CHECK: {{^7$}}

#include <stdio.h>
__attribute__((noinline)) int f(int *p, int n, int c, int e) {
  p[2] = 1;
  if (c) { p[2] = 2; p[n + 1] = 7; }
  if (n == 2) return p[n];
  if (e) p[2] = 3;
  return p[2];
}
volatile int one = 1, zero = 0;
int main(void) { int a[8] = {0}; printf("%d\n", f(a, one, one, zero)); }
