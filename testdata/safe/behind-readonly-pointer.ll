; Only the outer cell is read-only. The call may change what it points to, so the
; inner load must be repeated.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @tick()

; CHECK-LABEL: @elapsed(
; CHECK: call void @tick()
; CHECK: = load i32
define i32 @elapsed(ptr noalias readonly dereferenceable(8) %handle) {
  %clock = load ptr, ptr %handle, align 8
  %start = load i32, ptr %clock, align 4
  call void @tick()
  %clock.again = load ptr, ptr %handle, align 8
  %stop = load i32, ptr %clock.again, align 4
  %span = sub i32 %stop, %start
  ret i32 %span
}
