; Operators have no laws: nothing commutes, cancels or folds.
; RUN: herbrand-gvn %s | FileCheck %s

declare void @use(...)

; CHECK-LABEL: @no_algebra(
; CHECK: @use(i32 %ab, i32 %ba, i32 %same, i32 %five, i32 %five)
define void @no_algebra(i32 %a, i32 %b) {
  %ab = add i32 %a, %b
  %ba = add i32 %b, %a
  %same = add i32 %a, 0
  %five = add i32 2, 3
  %five.again = add i32 2, 3
  call void (...) @use(i32 %ab, i32 %ba, i32 %same, i32 %five, i32 %five.again)
  ret void
}
