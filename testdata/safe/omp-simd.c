// A load that moves within a parallel loop stays in its access group, so the loop vectorises.
// RUN: env HERBRAND_GVN_MODEL=full clang -O2 -fpass-plugin=%plugin --target=x86_64 -mavx512f \
// RUN:   -fopenmp-simd -Rpass=loop-vectorize -Werror -c %s -o %t 2>&1 | FileCheck %s
// CHECK: vectorized loop

void f(int *a, int *k, int *o, int *ix, long n) {
#pragma omp simd
  for (long i = 0; i < n; i++) { int *p = &a[ix[i]]; if (k[i] > 0) *p = k[i]; o[i] = *p; }
}
