; No write is in the loop, but one reaches %b3 along a retreating edge.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @side_entry(
; CHECK-NOT: ret i32 1
; CHECK: ret i32 %y
define i32 @side_entry(ptr %p, i1 %c, i1 %d) {
entry:
  store i32 1, ptr %p
  br i1 %c, label %b1, label %b3
b1:
  store i32 2, ptr %p
  br label %b2
b2:
  br label %b3
b3:
  %y = load i32, ptr %p
  br i1 %d, label %b2, label %out
out:
  ret i32 %y
}
