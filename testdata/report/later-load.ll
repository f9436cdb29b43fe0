; A load of the trip before feeds the new phi, but neither dominates nor equals %b.
; RUN: herbrand-gvn report --model full %s | FileCheck %s
; CHECK: %b equals %a, which dominates it
declare void @g()
define i32 @f(ptr %p) {
entry:
  br label %head
head:
  %a = load i32, ptr %p
  %c = icmp slt i32 %a, 9
  br i1 %c, label %body, label %exit
body:
  %b = load i32, ptr %p
  call void @h(i32 %b)
  %late = load i32, ptr %p
  call void @k(i32 %late) memory(none)
  br label %head
exit:
  ret i32 %a
}
declare void @h(i32)
declare void @k(i32)
