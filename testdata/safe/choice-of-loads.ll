; %P makes the choice of %S, and so comes to be replaced by selects whose conditions have a flag.
; REQUIRES: llvm-22
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @through_phi(
; CHECK-NOT: samesign ult i8 %x1
define i8 @through_phi(i1 %k, i8 %y, i8 %x1, i8 %x2, ptr %p, ptr %q) {
entry:
  %A = load i8, ptr %p
  %B = load i8, ptr %q
  br i1 %k, label %l, label %r
l:
  %c1 = icmp samesign ult i8 %x1, %y
  %s1 = select i1 %c1, i8 %A, i8 %B
  br label %j
r:
  %c2 = icmp samesign ult i8 %x2, %y
  %s2 = select i1 %c2, i8 %A, i8 %B
  br label %j
j:
  %x = phi i8 [ %x1, %l ], [ %x2, %r ]
  %c = icmp samesign ult i8 %x, %y
  %S = select i1 %c, i8 %A, i8 %B
  %n = icmp uge i8 %x, %y
  br i1 %n, label %t, label %m
t:
  br label %m
m:
  %P = phi i8 [ %B, %t ], [ %A, %j ]
  ret i8 %P
}
