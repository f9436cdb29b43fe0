; That an approximate quotient is one says nothing about the exact quotient: either the flag
; goes or the second division stays.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @reciprocal(
; CHECK: {{%rough = fdiv float|%exact = fdiv float}}
define float @reciprocal(float %x, float %y) {
entry:
  %rough = fdiv arcp float %x, %y
  %one = fcmp oeq float %rough, 1.0
  br i1 %one, label %then, label %else
then:
  %exact = fdiv float %x, %y
  ret float %exact
else:
  ret float 0.0
}
