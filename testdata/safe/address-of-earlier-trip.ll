; A dead edge puts the dominator of the join above the loop. The last trip but one has written to %x.
; RUN: herbrand-gvn --model full %s | FileCheck %s

@sink = global i32 0

; CHECK-LABEL: @last(
; CHECK: %r = load
define i32 @last(i64 %n, i1 %c) {
entry:
  %a = alloca [8 x i32]
  br i1 false, label %join, label %pre
pre:
  call void @llvm.memset.p0.i64(ptr %a, i8 0, i64 32, i1 false)
  br label %loop
loop:
  %i = phi i64 [ 0, %pre ], [ %i1, %loop ]
  %x = getelementptr i32, ptr %a, i64 %i
  %nx = getelementptr i8, ptr %x, i64 4
  store i32 7, ptr %nx
  %i1 = add i64 %i, 1
  %m = icmp ult i64 %i1, %n
  br i1 %m, label %loop, label %exit
exit:
  br i1 %c, label %l, label %join
l:
  store i32 1, ptr @sink
  br label %join
join:
  %y = phi ptr [ null, %entry ], [ %x, %exit ], [ %x, %l ]
  %r = load i32, ptr %y
  ret i32 %r
}
