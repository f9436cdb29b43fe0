// The store after the second return of setjmp does not repeat the first one.
// RUN: env HERBRAND_GVN_MODEL=full clang -O2 -fpass-plugin=%plugin %s -o %t && %t | FileCheck %s
// RUN: clang -O2 -Xclang -disable-llvm-passes -S -emit-llvm %s -o - \
// RUN:   | herbrand-gvn --prepare --model full - | clang -O2 -x ir - -o %t && %t | FileCheck %s
// CHECK: retry
// CHECK-NEXT: state=0

#include <setjmp.h>
#include <stdio.h>
static jmp_buf env;
__attribute__((noinline)) void show(const int *state) { printf("state=%d\n", *state); }
__attribute__((noinline)) void attempt(int *state) {
  static int tries;
  show(state);
  *state = 99;
  if (++tries < 2) longjmp(env, 1);
}
int main(void) {
  int state = 0;
  show(&state);
  if (setjmp(env)) {
    puts("retry");
    state = 0; /* its value is indeterminate here, so set it again */
  }
  attempt(&state);
  return 0;
}
