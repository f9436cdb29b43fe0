; The strict call may differ from the constant that the approximate one was found to equal.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare double @pow(double, double) memory(read) nounwind willreturn

; CHECK-LABEL: @power(
; CHECK: %b = call double @pow
; CHECK: ret double
define double @power(double %x) noinline {
  %a = call fast double @pow(double %x, double 8.0)
  %c = fcmp oeq double %a, 0x3FF2BF1DE8374D25
  br i1 %c, label %t, label %e
t:
  %b = call double @pow(double %x, double 8.0)
  ret double %b
e:
  ret double 0x3FF2BF1DE8374D26
}
