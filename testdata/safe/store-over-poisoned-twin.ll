; If %p is %q, the second store replaces what may be poison, and %d may be out of range.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @f(
; CHECK: ret i1 %c
define i1 @f(ptr %p, ptr %q) {
  %a = load i32, ptr %p
  %a2 = load i32, ptr %p, !range !0
  store i32 %a2, ptr %q
  %b = load i32, ptr %p
  store i32 %a, ptr %p
  %d = load i32, ptr %q
  %c = icmp ult i32 %d, 10
  ret i1 %c
}

!0 = !{i32 0, i32 10}
