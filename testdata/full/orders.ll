; Comparisons that follow from others, each beside one that does not.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @use(...)

; CHECK-LABEL: @signed_chain(
; CHECK: ret i1 false
define i1 @signed_chain(i32 %a, i32 %b, i32 %c) {
entry:
  %t0 = icmp slt i32 %a, %b
  br i1 %t0, label %b0, label %out
b0:
  %t1 = icmp sle i32 %b, %c
  br i1 %t1, label %b1, label %out
b1:
  %r = icmp sge i32 %a, %c
  ret i1 %r
out:
  call void (...) @use()
  unreachable
}

; CHECK-LABEL: @mixed_chain(
; CHECK: ret i1 %r
define i1 @mixed_chain(i32 %a, i32 %b, i32 %c) {
entry:
  %t0 = icmp slt i32 %a, %b
  br i1 %t0, label %b0, label %out
b0:
  %t1 = icmp ule i32 %b, %c
  br i1 %t1, label %b1, label %out
b1:
  %r = icmp ult i32 %a, %c
  ret i1 %r
out:
  call void (...) @use()
  unreachable
}

; CHECK-LABEL: @weak_chain(
; CHECK: ret i1 %r
define i1 @weak_chain(i32 %a, i32 %b, i32 %c) {
entry:
  %t0 = icmp ule i32 %a, %b
  br i1 %t0, label %b0, label %out
b0:
  %t1 = icmp ule i32 %b, %c
  br i1 %t1, label %b1, label %out
b1:
  %r = icmp ult i32 %a, %c
  ret i1 %r
out:
  call void (...) @use()
  unreachable
}

; CHECK-LABEL: @unequal_ends(
; CHECK: ret i1 false
define i1 @unequal_ends(i32 %a, i32 %b, i32 %c) {
entry:
  %t0 = icmp ult i32 %a, %b
  br i1 %t0, label %b0, label %out
b0:
  %t1 = icmp ult i32 %b, %c
  br i1 %t1, label %b1, label %out
b1:
  %r = icmp eq i32 %a, %c
  ret i1 %r
out:
  call void (...) @use()
  unreachable
}

; CHECK-LABEL: @within_the_rest(
; CHECK: ret i1 false
define i1 @within_the_rest(i32 %a, i32 %b, i32 %c) {
entry:
  %rest = sub i32 %c, %a
  %t0 = icmp ule i32 %a, %c
  br i1 %t0, label %b0, label %out
b0:
  %t1 = icmp ule i32 %b, %rest
  br i1 %t1, label %b1, label %out
b1:
  %end = add i32 %a, %b
  %r = icmp ugt i32 %end, %c
  ret i1 %r
out:
  call void (...) @use()
  unreachable
}

; CHECK-LABEL: @rest_that_may_wrap(
; CHECK: ret i1 %r
define i1 @rest_that_may_wrap(i32 %a, i32 %b, i32 %c) {
entry:
  %rest = sub i32 %c, %a
  %t0 = icmp ule i32 %b, %rest
  br i1 %t0, label %b0, label %out
b0:
  %end = add i32 %a, %b
  %r = icmp ugt i32 %end, %c
  ret i1 %r
out:
  call void (...) @use()
  unreachable
}

; CHECK-LABEL: @predecessor(
; CHECK: ret i1 true
define i1 @predecessor(i32 %a, i32 %b, i32 %c) {
entry:
  %t0 = icmp ule i32 %a, %b
  br i1 %t0, label %b0, label %out
b0:
  %t1 = icmp ne i32 %a, 0
  br i1 %t1, label %b1, label %out
b1:
  %p = add i32 %a, -1
  %r = icmp ult i32 %p, %b
  ret i1 %r
out:
  call void (...) @use()
  unreachable
}

; CHECK-LABEL: @predecessor_of_zero(
; CHECK: ret i1 %r
define i1 @predecessor_of_zero(i32 %a, i32 %b, i32 %c) {
entry:
  %t0 = icmp ule i32 %a, %b
  br i1 %t0, label %b0, label %out
b0:
  %p = add i32 %a, -1
  %r = icmp ult i32 %p, %b
  ret i1 %r
out:
  call void (...) @use()
  unreachable
}

; CHECK-LABEL: @two_steps(
; CHECK: ret i1 %r
define i1 @two_steps(i32 %a, i32 %b, i32 %c) {
entry:
  %t0 = icmp ult i32 %a, %b
  br i1 %t0, label %b0, label %out
b0:
  %p = add i32 %a, 2
  %r = icmp ule i32 %p, %b
  ret i1 %r
out:
  call void (...) @use()
  unreachable
}

; CHECK-LABEL: @tested_flag(
; CHECK: ret i1 true
define i1 @tested_flag(i32 %a, i32 %b, i32 %c) {
entry:
  %p = add nuw i32 %a, 3
  %t0 = icmp ult i32 %p, %b
  br i1 %t0, label %b0, label %out
b0:
  %q = add i32 %a, 1
  %r = icmp ult i32 %q, %b
  ret i1 %r
out:
  call void (...) @use()
  unreachable
}

; CHECK-LABEL: @tested_without_flag(
; CHECK: ret i1 %r
define i1 @tested_without_flag(i32 %a, i32 %b, i32 %c) {
entry:
  %p = add i32 %a, 3
  %t0 = icmp ult i32 %p, %b
  br i1 %t0, label %b0, label %out
b0:
  %q = add i32 %a, 1
  %r = icmp ult i32 %q, %b
  ret i1 %r
out:
  call void (...) @use()
  unreachable
}

; CHECK-LABEL: @below_minimum(
; CHECK: ret i1 true
define i1 @below_minimum(i32 %a, i32 %b, i32 %c) {
entry:
  %m = call i32 @llvm.umin.i32(i32 %b, i32 %c)
  %t0 = icmp ult i32 %a, %m
  br i1 %t0, label %b0, label %out
b0:
  %r = icmp ult i32 %a, %c
  ret i1 %r
out:
  call void (...) @use()
  unreachable
}

; CHECK-LABEL: @below_maximum(
; CHECK: ret i1 %r
define i1 @below_maximum(i32 %a, i32 %b, i32 %c) {
entry:
  %m = call i32 @llvm.umax.i32(i32 %b, i32 %c)
  %t0 = icmp ult i32 %a, %m
  br i1 %t0, label %b0, label %out
b0:
  %r = icmp ult i32 %a, %c
  ret i1 %r
out:
  call void (...) @use()
  unreachable
}

; CHECK-LABEL: @extended(
; CHECK: ret i1 true
define i1 @extended(i32 %a, i32 %b, i32 %c) {
entry:
  %t0 = icmp ult i32 %a, %b
  br i1 %t0, label %b0, label %out
b0:
  %x = zext i32 %a to i64
  %y = zext i32 %b to i64
  %r = icmp ult i64 %x, %y
  ret i1 %r
out:
  call void (...) @use()
  unreachable
}

; CHECK-LABEL: @extended_by_sign(
; CHECK: ret i1 %r
define i1 @extended_by_sign(i32 %a, i32 %b, i32 %c) {
entry:
  %t0 = icmp ult i32 %a, %b
  br i1 %t0, label %b0, label %out
b0:
  %x = sext i32 %a to i64
  %y = zext i32 %b to i64
  %r = icmp ult i64 %x, %y
  ret i1 %r
out:
  call void (...) @use()
  unreachable
}

; CHECK-LABEL: @lossless_cast(
; CHECK: ret i1 true
define i1 @lossless_cast(i32 %a, i32 %b, i32 %c) {
entry:
  %x = trunc nuw i32 %a to i8
  %t0 = icmp eq i8 %x, -1
  br i1 %t0, label %b0, label %out
b0:
  %r = icmp eq i32 %a, 255
  ret i1 %r
out:
  call void (...) @use()
  unreachable
}

; CHECK-LABEL: @lossy_cast(
; CHECK: ret i1 %r
define i1 @lossy_cast(i32 %a, i32 %b, i32 %c) {
entry:
  %x = trunc i32 %a to i8
  %t0 = icmp eq i8 %x, -1
  br i1 %t0, label %b0, label %out
b0:
  %r = icmp eq i32 %a, 255
  ret i1 %r
out:
  call void (...) @use()
  unreachable
}

; CHECK-LABEL: @widened(
; CHECK: ret i1 true
define i1 @widened(i32 %a, i32 %b, i32 %c) {
entry:
  %x = sext i32 %a to i64
  %t0 = icmp eq i64 %x, -7
  br i1 %t0, label %b0, label %out
b0:
  %r = icmp eq i32 %a, -7
  ret i1 %r
out:
  call void (...) @use()
  unreachable
}
