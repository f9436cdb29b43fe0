; %h is 5 on leaving the loop, but not on the trip that made the last copy.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @copies(
; CHECK: store i32 %v, ptr %p
define i32 @copies(ptr noalias %p, ptr noalias %buf, i1 %c, i32 %n) noinline {
entry:
  store i32 5, ptr %p
  br i1 %c, label %head, label %other
other:
  store i32 9, ptr %p
  br label %join
head:
  %h = phi i32 [ %n, %entry ], [ %next, %body ]
  %src = getelementptr i32, ptr %buf, i32 %h
  store i32 %h, ptr %src
  %done = icmp eq i32 %h, 5
  br i1 %done, label %join, label %body
body:
  call void @llvm.memcpy.p0.p0.i64(ptr %p, ptr %src, i64 4, i1 false)
  %next = add i32 %h, 1
  br label %head
join:
  %v = phi i32 [ 5, %head ], [ 9, %other ]
  store i32 %v, ptr %p
  ret i32 0
}
