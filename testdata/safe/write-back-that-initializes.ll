; The first write to such a parameter must not be volatile.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @f(
; CHECK: store i32 %x
define void @f(ptr initializes((0,4)) %p) {
  %x = load i32, ptr %p
  store i32 %x, ptr %p
  store volatile i32 1, ptr %p
  ret void
}
