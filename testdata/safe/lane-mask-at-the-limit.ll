; No lane is active, since the sum does not wrap round. LLVM folds it as if it did.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @f(
; CHECK: ret <4 x i1> %r
define <4 x i1> @f() {
 %r = call <4 x i1> @llvm.get.active.lane.mask.v4i1.i64(i64 -1, i64 5)
 ret <4 x i1> %r
}

; CHECK-LABEL: @chosen(
; CHECK: ret i1 %r
define i1 @chosen(i64 %x) {
  %is = icmp eq i64 %x, -1
  %mask = call <4 x i1> @llvm.get.active.lane.mask.v4i1.i64(i64 %x, i64 10)
  %lane = extractelement <4 x i1> %mask, i32 1
  %r = select i1 %is, i1 %lane, i1 true
  ret i1 %r
}
