; Unreachable blocks may hold instructions that use themselves. They are left as they are,
; and their edges into live code carry nothing.
; RUN: herbrand-gvn %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | opt -passes=verify -disable-output

declare void @use(...)

; CHECK-LABEL: @self_reference(
; CHECK: dead:
; CHECK-NEXT: %self = add i32 %self, 1
; CHECK-NEXT: %ping = mul i32 %pong, %sum
; CHECK-NEXT: %pong = mul i32 %ping, %sum
; CHECK: join:
; CHECK-NEXT: ret i32 %sum
define i32 @self_reference(i1 %c, i32 %a) {
entry:
  %sum = add i32 %a, 1
  %again = add i32 %a, 1
  br label %join
dead:
  %self = add i32 %self, 1
  %ping = mul i32 %pong, %again
  %pong = mul i32 %ping, %again
  br i1 %c, label %dead, label %join
join:
  %x = phi i32 [ %again, %entry ], [ %pong, %dead ]
  ret i32 %x
}

; CHECK-LABEL: @new_phi(
; CHECK: %again = phi i32 {{.*}}[ poison, %dead ]
define i32 @new_phi(i1 %c, i32 %a) {
entry:
  br i1 %c, label %left, label %right
left:
  %l = mul i32 %a, %a
  br label %join
right:
  %r = mul i32 %a, %a
  br label %join
dead:
  br label %join
join:
  %again = mul i32 %a, %a
  ret i32 %again
}
