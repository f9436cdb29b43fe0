; On a big-endian target LLVM folds a vector to a ppc_fp128 with the halves exchanged.
; RUN: herbrand-gvn --model full %s | FileCheck %s
; CHECK-NOT: 0xM00000000000000003FF

target datalayout = "E-m:e-i64:64-n32:64"
target triple = "powerpc64-unknown-linux-gnu"
define void @f(ptr %p, ptr %o) {
  store <2 x double> <double 1.0, double 0.0>, ptr %p
  %v = load ppc_fp128, ptr %p
  store ppc_fp128 %v, ptr %o
  ret void
}
