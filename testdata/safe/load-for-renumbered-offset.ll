; %E stands for the load, and keeps no flag though it gets another term when %Q becomes a phi.
; RUN: herbrand-gvn --model full %s | FileCheck %s
; CHECK-NOT: add nsw

target triple = "x86_64-unknown-linux-gnu"
declare void @use(i32) memory(none)
define i32 @f(i8 %k, ptr %p, i1 %z) {
entry:
  switch i8 %k, label %out [i8 0, label %l
                            i8 1, label %r]
l:
  %a = load i32, ptr %p
  %a4 = add i32 %a, 4
  %a8 = add i32 %a, 8
  br label %j
r:
  %b = load i32, ptr %p
  %b4 = add i32 %b, 4
  %b8 = add i32 %b, 8
  br label %j
j:
  %P = phi i32 [%a8, %l], [%b8, %r]
  %Q = add i32 %P, -4
  br i1 %z, label %t, label %out, !prof !0
t:
  %E = add nsw i32 %Q, -4
  %v = load i32, ptr %p
  ret i32 %v
out:
  ret i32 0
}
!0 = !{!"branch_weights", i32 1, i32 1000}
