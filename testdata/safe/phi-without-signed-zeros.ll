; %X may be either zero, so it must lose the flag if %R is to stand for its bits.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @bits(
; CHECK: %X = phi half
define <2 x i16> @bits(i1 %c, half %a, half %b) {
entry:
  br i1 %c, label %l, label %r
l:
  %ia = bitcast half %a to i16
  br label %j
r:
  %ib = bitcast half %b to i16
  br label %j
j:
  %X = phi nsz half [%a, %l], [%b, %r]
  %R = phi i16 [%ia, %l], [%ib, %r]
  %z = icmp eq i16 %R, 0
  br i1 %z, label %t, label %e
t:
  %B = bitcast half %X to i16
  %n = fneg half %X
  %N = bitcast half %n to i16
  %x = xor i16 %B, %N
  %v = insertelement <2 x i16> zeroinitializer, i16 %x, i32 0
  ret <2 x i16> %v
e:
  ret <2 x i16> zeroinitializer
}
