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

; CHECK-LABEL: @through_integers(
; CHECK: %r = select
define i16 @through_integers(half noundef nofpclass(nan inf nnorm nsub) %x) {
  %a = fadd nsz half %x, 0.0
  %i = bitcast half %a to i16
  %j = or i16 %i, 1
  %n = icmp slt i16 %j, 0
  %r = select i1 %n, i16 0, i16 %j
  ret i16 %r
}

; CHECK-LABEL: @own_flag(
; CHECK: ret i1 %c
define i1 @own_flag(half nofpclass(nan inf nnorm nsub) %x, ptr %p) {
  %a = fadd nsz half %x, 0.0
  %d = fdiv half 1.0, %a
  store half %d, ptr %p
  %c = fcmp nsz olt half %d, 0.0
  ret i1 %c
}
