; Regrouping makes two addresses equal. They are merged before a load is hoisted through one.
; RUN: herbrand-gvn --model full %s | FileCheck %s

target triple = "x86_64-unknown-linux-gnu"

; CHECK-LABEL: @flagged(
; CHECK-NOT: nuw
define i8 @flagged(ptr %p, i64 %a, i64 %b, i64 %c, i1 %k) {
entry:
  %bc = and i64 %b, %c
  %w = and i64 %a, %bc
  %ab = and i64 %a, %b
  %v = and i64 %ab, %c
  %g0 = getelementptr nuw i8, ptr %p, i64 %v
  %g1 = getelementptr i8, ptr %p, i64 %w
  br i1 %k, label %l, label %r
l:
  %x = load i8, ptr %g0
  ret i8 %x
r:
  %y = load i8, ptr %g1
  %z = add i8 %y, 1
  ret i8 %z
}

; CHECK-LABEL: @held_above(
; CHECK: load i32, ptr %g0
; CHECK-NOT: load
define i32 @held_above(ptr %p, ptr %o, i64 %a, i64 %b, i64 %c, i1 %k) {
entry:
  %bc = and i64 %b, %c
  %w = and i64 %a, %bc
  %ab = and i64 %a, %b
  %v = and i64 %ab, %c
  %g0 = getelementptr i32, ptr %p, i64 %v
  store ptr %g0, ptr %o
  br i1 %k, label %l, label %r
l:
  %g1 = getelementptr i32, ptr %p, i64 %w
  %x = load i32, ptr %g1
  ret i32 %x
r:
  %g2 = getelementptr i32, ptr %p, i64 %w
  %y = load i32, ptr %g2
  %z = add i32 %y, 1
  ret i32 %z
}
