; %a may become %x, which can be -0.0, although LLVM takes %a never to be that.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @through_select(
; CHECK: %c = fadd half
define half @through_select(half %x, i1 %k) {
  %a = fadd nsz half %x, 0.0
  %b = select i1 %k, half %a, half 1.0
  %c = fadd half %b, 0.0
  ret half %c
}

; CHECK-LABEL: @through_cast(
; CHECK: fadd double
define double @through_cast(float %x) {
  %a = fadd nsz float %x, 0.0
  %b = fpext float %a to double
  %c = fadd double %b, 0.0
  ret double %c
}
