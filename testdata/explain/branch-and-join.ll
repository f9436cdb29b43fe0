; On the shortest path %joined is %read, which dominates %beside but not the join.
;
; RUN: herbrand-gvn explain %s joined beside | FileCheck %s

; CHECK:      %joined and %beside are not equivalent.
; CHECK-NEXT: Neither dominates the other
define i32 @f(i32 %a, ptr %p, i1 %c) {
entry:
  br i1 %c, label %left, label %right
left:
  %read = load i32, ptr %p
  br i1 %c, label %join, label %exit
right:
  br label %join
join:
  %joined = phi i32 [ %read, %left ], [ %a, %right ]
  ret i32 %joined
exit:
  %beside = load i32, ptr %p
  ret i32 %beside
}
