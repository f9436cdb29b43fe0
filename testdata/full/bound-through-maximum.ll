; A length above the larger of two values is above each, so the check must fold.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @too_short(
; CHECK: ret i1 false
define i1 @too_short(i64 %length, i64 %take) {
entry:
  %need = call i64 @llvm.umax.i64(i64 %take, i64 4)
  %roomy = icmp ugt i64 %length, %need
  br i1 %roomy, label %slice, label %refuse
slice:
  %short = icmp ult i64 %length, %take
  ret i1 %short
refuse:
  ret i1 true
}
