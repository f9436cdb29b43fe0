; On the edge from %right, %sum is its own operand %next, which moves along with it. The one copy
; must not replace the other.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @use(i32)

; CHECK-LABEL: @f(
; CHECK: right:
; CHECK-NEXT: [[NEXT:%[^ ]+]] = add i32 %b, 3
; CHECK: phi i32 {{.*}}%right
define i32 @f(i1 %c, i32 %a, i32 %b) {
entry:
  br i1 %c, label %left, label %right
left:
  %early = add i32 %a, 3
  call void @use(i32 %early)
  br label %join
right:
  br label %join
join:
  %x = phi i32 [ %a, %left ], [ 0, %right ]
  %y = phi i32 [ 0, %left ], [ %b, %right ]
  %next = add i32 %y, 3
  %sum = add i32 %next, %x
  ret i32 %sum
}
