; The test is of approximate values, which are not merged with the exact one.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @sign(
; CHECK-NOT: ret i16 0
define i16 @sign(i8 %c, ptr %p, half %a0, half %a1, half %a2, half %a3, half %a4, half %a5, half %a6, half %a7) minsize optsize {
entry:
  switch i8 %c, label %b0 [i8 1, label %b1 i8 2, label %b2 i8 3, label %b3 i8 4, label %b4 i8 5, label %b5 i8 6, label %b6 i8 7, label %b7]
b0:
  %r0 = fneg nsz half %a0
  %i0 = bitcast half %r0 to i16
  br label %j
b1:
  %r1 = fneg nsz half %a1
  %i1 = bitcast half %r1 to i16
  br label %j
b2:
  %r2 = fneg nsz half %a2
  %i2 = bitcast half %r2 to i16
  br label %j
b3:
  %r3 = fneg nsz half %a3
  %i3 = bitcast half %r3 to i16
  br label %j
b4:
  %r4 = fneg nsz half %a4
  %i4 = bitcast half %r4 to i16
  br label %j
b5:
  %r5 = fneg nsz half %a5
  %i5 = bitcast half %r5 to i16
  br label %j
b6:
  %r6 = fneg nsz half %a6
  %i6 = bitcast half %r6 to i16
  br label %j
b7:
  %r7 = fneg nsz half %a7
  %i7 = bitcast half %r7 to i16
  br label %j
j:
  %P = phi half [%a0, %b0], [%a1, %b1], [%a2, %b2], [%a3, %b3], [%a4, %b4], [%a5, %b5], [%a6, %b6], [%a7, %b7]
  %Q = phi i16 [%i0, %b0], [%i1, %b1], [%i2, %b2], [%i3, %b3], [%i4, %b4], [%i5, %b5], [%i6, %b6], [%i7, %b7]
  %k = fcmp ord half %P, 0.0
  call void @llvm.assume(i1 %k)
  %z = icmp eq i16 %Q, 0
  br i1 %z, label %t, label %e
t:
  %P2 = select i1 true, half %P, half 1.0
  %s = fneg half %P2
  %i = bitcast half %s to i16
  ret i16 %i
e:
  ret i16 1
}
