// Writing back what was read changes the type of memory, so it must stay.
// LLVM's own -O2 removes it, so no other pass runs here.
// RUN: clang -O2 -Xclang -disable-llvm-passes -S -emit-llvm %s -o - \
// RUN:   | herbrand-gvn --prepare --model full - | clang -x ir - -o %t && %t | FileCheck %s
// CHECK: {{^20$}}

#include <stdio.h>
#include <stdlib.h>
/* Valid C: each store gives allocated memory a new effective type. */
__attribute__((noinline)) long retag(void *a, void *b, void *c) {
  *(long *)a = 10;
  *(long long *)b = 20;
  long long held = *(long long *)c;
  *(long *)c = held;
  return *(long *)a;
}
int main(void) { void *p = malloc(8); printf("%ld\n", retag(p, p, p)); }
