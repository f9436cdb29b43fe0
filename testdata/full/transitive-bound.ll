; %i is below %used, which is at most %size. The check must fold.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @in_storage(
; CHECK: ret i1 true
define i1 @in_storage(i32 %i, i32 %used, i32 %size) {
entry:
  %sane = icmp ule i32 %used, %size
  br i1 %sane, label %next, label %refuse
next:
  %live = icmp ult i32 %i, %used
  br i1 %live, label %index, label %refuse
index:
  %fits = icmp ult i32 %i, %size
  ret i1 %fits
refuse:
  ret i1 false
}
