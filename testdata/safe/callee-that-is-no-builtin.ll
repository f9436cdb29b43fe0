; The callee turns out to be @cos, but not that of the C library.
; RUN: herbrand-gvn --model full %s | FileCheck %s

target triple = "x86_64-unknown-linux-gnu"

@t = constant ptr @cos

declare double @cos(double) nobuiltin memory(none)

; CHECK-LABEL: @through_table(
; CHECK: call double @cos
define double @through_table() {
  %p = load ptr, ptr @t
  %r = call double %p(double 0.0) memory(none)
  ret double %r
}
