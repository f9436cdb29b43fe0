; %E could become %v by the flag of %n, but %Q has its term, and comes to stand for %L.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @quotient(
; CHECK-NOT: phi i8 [ %v, %j ], [ %E2
define i8 @quotient(i1 %c, i1 %d, ptr %p, ptr %q, i8 %a, i8 %b, i8 %u, i8 %v) {
entry:
  br i1 %d, label %top, label %o
top:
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
  %n = mul nsw i8 %P, %v
  %E = sdiv i8 %n, %x
  %w = mul i8 %P, %v
  store i8 %w, ptr %q
  br label %k
o:
  %u2 = or i8 %u, 0
  %E2 = sdiv i8 %u2, %v
  store i8 %u, ptr %q
  br label %k
k:
  %N = phi i8 [%n, %j], [%u, %o]
  %X = phi i8 [%x, %j], [%v, %o]
  %Q = phi i8 [%E, %j], [%E2, %o]
  %W = load i8, ptr %q
  %L = sdiv i8 %W, %X
  ret i8 %L
}
