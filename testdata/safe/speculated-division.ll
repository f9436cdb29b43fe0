; The second division is partly redundant, but on the other path the call may never
; return when %parts is zero. No division may be added ahead of that call.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @observe(i32)
declare void @stop_if_zero(i32) nounwind memory(inaccessiblemem: readwrite)

; CHECK-LABEL: @checked_share(
; CHECK-NOT: = udiv
; CHECK: br i1
; CHECK: = udiv
; CHECK-NOT: = udiv
; CHECK: call void @stop_if_zero(
; CHECK: = udiv
define i32 @checked_share(i1 %preview, i32 %total, i32 %parts) {
entry:
  br i1 %preview, label %early, label %direct
early:
  %first = udiv i32 %total, %parts
  call void @observe(i32 %first)
  br label %meet
direct:
  br label %meet
meet:
  call void @stop_if_zero(i32 %parts)
  %second = udiv i32 %total, %parts
  ret i32 %second
}
