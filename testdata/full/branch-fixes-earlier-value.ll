; In the case block %code is 6, so the value derived from it before the switch
; is 49 there and that use must become the constant.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @observe(i32)

; CHECK-LABEL: @known_case(
; CHECK: ret i32 49{{$}}
define i32 @known_case(i32 %code) {
entry:
  %shifted = shl i32 %code, 3
  %tagged = or i32 %shifted, 1
  call void @observe(i32 %tagged)
  switch i32 %code, label %other [ i32 6, label %six ]
six:
  ret i32 %tagged
other:
  ret i32 0
}
