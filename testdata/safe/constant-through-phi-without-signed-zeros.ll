; %s is 0 on both edges only if %X keeps the sign of its zero.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @remainder(
; CHECK: %s = urem
define i16 @remainder(i1 %c, ptr %o) {
e:
  br i1 %c, label %l, label %j
l:
  br label %j
j:
  %X = phi nsz half [0.0, %l], [0xH3C00, %e]
  store half %X, ptr %o
  %i = bitcast half %X to i16
  %s = urem i16 %i, 15
  ret i16 %s
}
