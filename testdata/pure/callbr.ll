; Every edge of a callbr counts, and its result is an unknown value.
; RUN: herbrand-gvn %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | opt -passes=verify -disable-output

declare void @use(...)

; CHECK-LABEL: @jumps(
; CHECK: onward:
; CHECK-NEXT: %next = add i32 %out, 1
; CHECK-NEXT: %late = sub i32 %a, 1
; CHECK-NEXT: @use(i32 %next, i32 %next, i32 %late)
; CHECK: target:
; CHECK-NEXT: %late.again = sub i32 %a, 1
; CHECK-NEXT: @use(i32 %early, i32 %late.again)
define void @jumps(i32 %a) {
entry:
  %early = mul i32 %a, %a
  %out = callbr i32 asm "", "=r,r,!i"(i32 %early) to label %onward [label %target]
onward:
  %next = add i32 %out, 1
  %next.again = add i32 %out, 1
  %late = sub i32 %a, 1
  call void (...) @use(i32 %next, i32 %next.again, i32 %late)
  br label %target
target:
  %early.again = mul i32 %a, %a
  %late.again = sub i32 %a, 1
  call void (...) @use(i32 %early.again, i32 %late.again)
  ret void
}
