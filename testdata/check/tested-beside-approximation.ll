; The edit is right. Beside `nsz` the checker may not see that, but it must not refute it.
; RUN: herbrand-gvn --model full --check %s | FileCheck %s

; CHECK: ret i32 %wanted
define i32 @f(ptr %p, ptr %q, i1 %cond) {
entry:
  br i1 %cond, label %join, label %side

side:
  %product = fmul nsz double 0.000000e+00, 0.000000e+00
  br label %join

join:
  %wanted = phi i32 [ 1, %side ], [ 0, %entry ]
  store i32 0, ptr %q, align 1
  %address = getelementptr i8, ptr %p, i64 4
  %first = load i32, ptr %address, align 1
  %same = icmp eq i32 %wanted, %first
  br i1 %same, label %yes, label %no

yes:
  %again = getelementptr i32, ptr %p, i64 1
  %second = load i32, ptr %again, align 1
  ret i32 %second

no:
  ret i32 0
}
