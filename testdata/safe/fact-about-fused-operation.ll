; Each call may be fused or not, so the tests say nothing of %b unless it is merged with them.
; RUN: herbrand-gvn --model full %s | FileCheck %s
; CHECK: {{%b = phi|%k = icmp}}

declare half @pw(half) memory(read) nounwind willreturn
define <2 x i16> @f(i8 %c, half %x, half %y, half %z, i16 %u0, i16 %u1, i16 %u2, i16 %u3, i16 %u4, i16 %u5, i16 %u6,  i16 %u7) minsize optsize {
en:
  switch i8 %c, label %b0 [i8 1, label %b1 i8 2, label %b2 i8 3, label %b3 i8 4, label %b4 i8 5, label %b5 i8 6, label %b6 i8 7, label %b7 ]
b0:
  %a0 = call half @llvm.fmuladd.f16(half %x, half %y, half %z)
  %i0 = bitcast half %a0 to i16
  %t0 = icmp eq i16 %i0, %u0
  br i1 %t0, label %j, label %out
b1:
  %a1 = call half @llvm.fmuladd.f16(half %x, half %y, half %z)
  %i1 = bitcast half %a1 to i16
  %t1 = icmp eq i16 %i1, %u1
  br i1 %t1, label %j, label %out
b2:
  %a2 = call half @llvm.fmuladd.f16(half %x, half %y, half %z)
  %i2 = bitcast half %a2 to i16
  %t2 = icmp eq i16 %i2, %u2
  br i1 %t2, label %j, label %out
b3:
  %a3 = call half @llvm.fmuladd.f16(half %x, half %y, half %z)
  %i3 = bitcast half %a3 to i16
  %t3 = icmp eq i16 %i3, %u3
  br i1 %t3, label %j, label %out
b4:
  %a4 = call half @llvm.fmuladd.f16(half %x, half %y, half %z)
  %i4 = bitcast half %a4 to i16
  %t4 = icmp eq i16 %i4, %u4
  br i1 %t4, label %j, label %out
b5:
  %a5 = call half @llvm.fmuladd.f16(half %x, half %y, half %z)
  %i5 = bitcast half %a5 to i16
  %t5 = icmp eq i16 %i5, %u5
  br i1 %t5, label %j, label %out
b6:
  %a6 = call half @llvm.fmuladd.f16(half %x, half %y, half %z)
  %i6 = bitcast half %a6 to i16
  %t6 = icmp eq i16 %i6, %u6
  br i1 %t6, label %j, label %out
b7:
  %a7 = call half @llvm.fmuladd.f16(half %x, half %y, half %z)
  %i7 = bitcast half %a7 to i16
  %t7 = icmp eq i16 %i7, %u7
  br i1 %t7, label %j, label %out
out:
  ret <2 x i16> zeroinitializer
j:
  %p = phi i16 [%u0, %b0], [%u1, %b1], [%u2, %b2], [%u3, %b3], [%u4, %b4], [%u5, %b5], [%u6, %b6],  [%u7, %b7]
  %b = call half @llvm.fmuladd.f16(half %x, half %y, half %z)
  %i = bitcast half %b to i16
  %k = icmp eq i16 %i, %p
  %kk = zext i1 %k to i16
  %v = insertelement <2 x i16> poison, i16 %i, i32 0
  %w = insertelement <2 x i16> %v, i16 %kk, i32 1
  ret <2 x i16> %w
}
