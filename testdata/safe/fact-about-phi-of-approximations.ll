; Each test is of approximate values. Either the exact value stays, or they become exact.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @phi(
; CHECK-NOT: ret i16 0
define i16 @phi(i8 %c, ptr %p, half %a0, half %a1, half %a2, half %a3, half %a4, half %a5, half %a6, half %a7) minsize optsize {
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

; CHECK-LABEL: @each_edge(
; CHECK-NOT: nsz
define i1 @each_edge(i8 %c, half %x, i16 %u0, i16 %u1, i16 %u2, i16 %u3, i16 %u4, i16 %u5, i16 %u6, i16 %u7) minsize optsize {
en:
  switch i8 %c, label %b0 [i8 1, label %b1 i8 2, label %b2 i8 3, label %b3 i8 4, label %b4 i8 5, label %b5 i8 6, label %b6 i8 7, label %b7]
b0:
  %a0 = fneg nsz half %x
  %i0 = bitcast half %a0 to i16
  %t0 = icmp eq i16 %i0, %u0
  br i1 %t0, label %j, label %out0
out0:
  ret i1 false
b1:
  %a1 = fneg nsz half %x
  %i1 = bitcast half %a1 to i16
  %t1 = icmp eq i16 %i1, %u1
  br i1 %t1, label %j, label %out1
out1:
  ret i1 false
b2:
  %a2 = fneg nsz half %x
  %i2 = bitcast half %a2 to i16
  %t2 = icmp eq i16 %i2, %u2
  br i1 %t2, label %j, label %out2
out2:
  ret i1 false
b3:
  %a3 = fneg nsz half %x
  %i3 = bitcast half %a3 to i16
  %t3 = icmp eq i16 %i3, %u3
  br i1 %t3, label %j, label %out3
out3:
  ret i1 false
b4:
  %a4 = fneg nsz half %x
  %i4 = bitcast half %a4 to i16
  %t4 = icmp eq i16 %i4, %u4
  br i1 %t4, label %j, label %out4
out4:
  ret i1 false
b5:
  %a5 = fneg nsz half %x
  %i5 = bitcast half %a5 to i16
  %t5 = icmp eq i16 %i5, %u5
  br i1 %t5, label %j, label %out5
out5:
  ret i1 false
b6:
  %a6 = fneg nsz half %x
  %i6 = bitcast half %a6 to i16
  %t6 = icmp eq i16 %i6, %u6
  br i1 %t6, label %j, label %out6
out6:
  ret i1 false
b7:
  %a7 = fneg nsz half %x
  %i7 = bitcast half %a7 to i16
  %t7 = icmp eq i16 %i7, %u7
  br i1 %t7, label %j, label %out7
out7:
  ret i1 false
j:
  %p = phi i16 [%u0, %b0], [%u1, %b1], [%u2, %b2], [%u3, %b3], [%u4, %b4], [%u5, %b5], [%u6, %b6], [%u7, %b7]
  %b = fneg half %x
  %i = bitcast half %b to i16
  %k = icmp eq i16 %i, %p
  ret i1 %k
}
