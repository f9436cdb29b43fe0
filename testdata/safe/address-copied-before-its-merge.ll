; %g0 stands for %g1, is copied, and is then replaced itself. The copy must lose the flag too.
; RUN: herbrand-gvn --model full %s | FileCheck %s
; CHECK-NOT: .pre = getelementptr inbounds i8, ptr %{{.*}}, i64 8

target triple = "x86_64-unknown-linux-gnu"
define i32 @f(ptr %p, i8 %k, i1 %c, i1 %d) {
entry:
  switch i8 %k, label %A [i8 0, label %b2  i8 1, label %b1]
A:
  br i1 %c, label %a1, label %a2, !prof !0
a1:
  %pa = getelementptr i8, ptr %p, i64 12
  store i32 1, ptr %pa
  br label %ja
a2:
  br i1 %d, label %ja, label %out
ja:
  %h = getelementptr i8, ptr %p, i64 4
  %g0 = getelementptr inbounds i8, ptr %h, i64 8
  %g1 = getelementptr i8, ptr %p, i64 12
  %v = load i32, ptr %g1
  ret i32 %v
b1:
  %pb = getelementptr i8, ptr %p, i64 12
  store i32 2, ptr %pb
  br label %jb
b2:
  br label %jb
jb:
  %g2 = getelementptr i8, ptr %p, i64 12
  %w = load i32, ptr %g2
  ret i32 %w
out:
  ret i32 0
}
!0 = !{!"branch_weights", i32 1000, i32 1}
