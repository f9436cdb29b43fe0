; A value has replaced its twin without flags. What is learnt of it afterwards must not rest on them.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @by_simplifier(
; CHECK: %n = add i8 %P, 1
; CHECK: ret i1 %E
define i1 @by_simplifier(i1 %c, ptr %p, i8 %a, i8 %b) {
entry:
  br i1 %c, label %l, label %r
l:
  store i8 %a, ptr %p
  br label %j
r:
  store i8 %b, ptr %p
  br label %j
j:
  %P = phi i8 [ %a, %l ], [ %b, %r ]
  %x = load i8, ptr %p
  %n = add nsw i8 %P, 1
  %E = icmp sgt i8 %n, %x
  %w = add i8 %P, 1
  %L = icmp sgt i8 %w, %x
  ret i1 %L
}

; CHECK-LABEL: @by_nneg(
; CHECK: %E = zext i8
; CHECK: ret i64 %E
define i64 @by_nneg(i1 %c, ptr %p, i8 %a, i8 %b) {
entry:
  br i1 %c, label %l, label %r
l:
  store i8 %a, ptr %p
  br label %j
r:
  store i8 %b, ptr %p
  br label %j
j:
  %P = phi i8 [ %a, %l ], [ %b, %r ]
  %s = sext i8 %P to i64
  %x = load i8, ptr %p
  %E = zext nneg i8 %x to i64
  %L = zext i8 %x to i64
  ret i64 %L
}

; CHECK-LABEL: @by_nnan(
; CHECK: %E = fsub float
; CHECK: ret float %E
define float @by_nnan(i1 %c, ptr %p, float %a, float %b) {
entry:
  br i1 %c, label %l, label %r
l:
  store float %a, ptr %p
  br label %j
r:
  store float %b, ptr %p
  br label %j
j:
  %P = phi float [ %a, %l ], [ %b, %r ]
  %x = load float, ptr %p
  %E = fsub nnan float %x, %P
  %L = fsub float %x, %P
  ret float %L
}

; CHECK-LABEL: @by_order(
; CHECK: %l = add i8 %n, 1
; CHECK: ret i1 %c1
define i1 @by_order(i8 %a, i8 %b, i8 %c, i8 %n) {
  %p = and i8 %a, %b
  %q = and i8 %p, %c
  %r = and i8 %b, %c
  %w = and i8 %a, %r
  %t = icmp slt i8 %q, %n
  br i1 %t, label %then, label %else
then:
  %l = add nsw i8 %n, 1
  %c1 = icmp slt i8 %w, %l
  %v = add i8 %n, 1
  %c2 = icmp slt i8 %w, %v
  ret i1 %c2
else:
  ret i1 false
}
