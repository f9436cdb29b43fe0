; The address has the term of %s3, but is not poison where the condition of %s3 is.
; REQUIRES: llvm-22
; RUN: herbrand-gvn --model full %s | FileCheck %s
; CHECK: %c3 = icmp ult

target triple = "x86_64-unknown-linux-gnu"
declare void @g() memory(none)
declare void @use(ptr) memory(none)
define i32 @f(ptr %a, ptr %b, i32 %x, i32 %y, i1 %k, i1 %rare) {
entry:
  %a4 = getelementptr i8, ptr %a, i64 4
  %b4 = getelementptr i8, ptr %b, i64 4
  store i32 1, ptr %a4
  %vb = load i32, ptr %b4
  %va = load i32, ptr %a4
  br i1 %k, label %l, label %r
l:
  %c1 = icmp ult i32 %x, %y
  %s1 = select i1 %c1, ptr %a, ptr %b
  %g1 = getelementptr i8, ptr %s1, i64 4
  br label %j
r:
  %c2 = icmp ult i32 %x, %y
  %s2 = select i1 %c2, ptr %a, ptr %b
  %g2 = getelementptr i8, ptr %s2, i64 4
  br label %j
j:
  %p = phi ptr [%g1, %l], [%g2, %r]
  br i1 %rare, label %out, label %t, !prof !0
t:
  %c3 = icmp samesign ult i32 %x, %y
  %s3 = select i1 %c3, ptr %a, ptr %b
  %v = load i32, ptr %p
  ret i32 %v
out:
  ret i32 %vb
}
!0 = !{!"branch_weights", i32 1000, i32 1}
