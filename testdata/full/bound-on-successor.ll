; Below %length, adding one can neither wrap nor pass it. The check must fold.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @tail_overruns(
; CHECK: ret i1 false
define i1 @tail_overruns(i64 %i, i64 %length) {
entry:
  %inside = icmp ult i64 %i, %length
  br i1 %inside, label %slice, label %refuse
slice:
  %from = add i64 %i, 1
  %past = icmp ugt i64 %from, %length
  ret i1 %past
refuse:
  ret i1 true
}
