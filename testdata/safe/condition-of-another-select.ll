; The load becomes a select on an edge. The condition at hand there has a flag that its own lacks.
; REQUIRES: llvm-22
; RUN: herbrand-gvn --model full %s | FileCheck %s

target triple = "x86_64-unknown-linux-gnu"

; CHECK-LABEL: @on_edge(
; CHECK: %c1 = icmp ult
; CHECK: select i1 %c1, i8 11, i8 22
define i8 @on_edge(ptr %p, i8 %x, i8 %y, i1 %k, ptr %o) {
entry:
  br i1 %k, label %l, label %r
l:
  %c1 = icmp samesign ult i8 %x, %y
  %s1 = select i1 %c1, i64 1, i64 2
  store i64 %s1, ptr %o, align 1
  %p1 = getelementptr i8, ptr %p, i64 1
  %p2 = getelementptr i8, ptr %p, i64 2
  store i8 11, ptr %p1
  store i8 22, ptr %p2
  br label %j
r:
  %z = alloca [4 x i8]
  br label %j
j:
  %base = phi ptr [%p, %l], [%z, %r]
  %c = icmp ult i8 %x, %y
  %s = select i1 %c, i64 1, i64 2
  %g = getelementptr i8, ptr %base, i64 %s
  %v = load i8, ptr %g
  %e = zext i1 %c to i8
  %w = add i8 %v, %e
  ret i8 %w
}
