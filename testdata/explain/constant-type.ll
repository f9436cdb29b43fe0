; A constant takes the type of the other value, or is written with its own.
; RUN: herbrand-gvn explain %s %%i 0 | FileCheck %s
; RUN: herbrand-gvn explain %s %%i 'i64 0' | FileCheck %s
; CHECK: %entry -> %loop (2 times)
; CHECK: %i = add(0, 1)
; RUN: herbrand-gvn explain %s %%i 'i32 0' | grep 'different types'
; RUN: herbrand-gvn explain %s -7 %%n | grep 'are not equivalent'
define i64 @f(i32 %n) {
entry:
  %c = icmp eq i32 %n, 0
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %next, %loop ]
  %next = add i64 %i, 1
  br i1 %c, label %loop, label %exit
exit:
  ret i64 %i
}
