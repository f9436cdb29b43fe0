; No lane is active, since the sum does not wrap round. LLVM folds it as if it did.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @f(
; CHECK: ret <4 x i1> %r
define <4 x i1> @f() {
 %r = call <4 x i1> @llvm.get.active.lane.mask.v4i1.i64(i64 -1, i64 5)
 ret <4 x i1> %r
}
