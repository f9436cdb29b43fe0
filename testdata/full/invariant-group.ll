; Accesses through one pointer with !invariant.group see one value, so the
; table must be known after the call, and the second call must be direct.
; RUN: herbrand-gvn --model full %s | FileCheck %s

@methods = constant [1 x ptr] [ptr @area]

declare void @announce(ptr)
declare i32 @area(ptr)

; CHECK-LABEL: @build_and_measure(
; CHECK-NOT: = load
; CHECK: call i32 @area(
define i32 @build_and_measure(ptr %shape) {
  store ptr @methods, ptr %shape, align 8, !invariant.group !0
  call void @announce(ptr %shape)
  %table = load ptr, ptr %shape, align 8, !invariant.group !0
  %method = load ptr, ptr %table, align 8
  %size = call i32 %method(ptr %shape)
  ret i32 %size
}

!0 = !{}
