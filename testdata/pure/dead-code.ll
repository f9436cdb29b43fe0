; What a replacement leaves unused goes too, unless it has an effect.
; RUN: herbrand-gvn %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | opt -passes=verify -disable-output

declare void @use(...)
declare i32 @effect()

; CHECK-LABEL: @operands_die(
; CHECK: %got = call i32 @effect()
; CHECK: join:
; CHECK-NEXT: %chosen = phi i32
; CHECK-NEXT: ret i32 %chosen
define i32 @operands_die(i1 %c, i32 %a) {
entry:
  %got = call i32 @effect()
  %l = mul i32 %got, 3
  br i1 %c, label %other, label %join
other:
  %r = mul i32 %a, 3
  br label %join
join:
  %x = phi i32 [ %got, %entry ], [ %a, %other ]
  %chosen = phi i32 [ %l, %entry ], [ %r, %other ]
  %again = mul i32 %x, 3
  ret i32 %again
}

; CHECK-LABEL: @effects_stay(
; CHECK-NEXT: entry:
; CHECK-NEXT: %got = call i32 @effect()
; CHECK-NEXT: %port = load volatile i32, ptr %p
; CHECK-NEXT: br label %next
; CHECK: next:
; CHECK-NEXT: ret void
define void @effects_stay(ptr %p) {
entry:
  %got = call i32 @effect()
  %port = load volatile i32, ptr %p
  %plain = load i32, ptr %p
  %sum = add i32 %got, %port
  %total = add i32 %sum, %plain
  br label %next
next:
  %copy = phi i32 [ %total, %entry ]
  ret void
}
