; Out of range, each lrint may give another number.
; RUN: herbrand-gvn --model full %s | FileCheck %s
; CHECK: {{%s = phi|icmp slt i[0-9]+ %s}}

declare void @nop()
define i1 @f(i1 %c, ptr %p, float %a0, float %a1) {
entry:
  br i1 %c, label %b0, label %b1
b0:
  %r0 = call i32 @llvm.lrint.i32.f32(float %a0)
  %i0 = icmp slt i32 %r0, 0
  br label %j
b1:
  %r1 = call i32 @llvm.lrint.i32.f32(float %a1)
  %i1 = icmp slt i32 %r1, 0
  br label %j
j:
  %P = phi float [%a0, %b0], [%a1, %b1]
  %Q = phi i1 [%i0, %b0], [%i1, %b1]
  call void @nop()
  br i1 %Q, label %t, label %e, !prof !0
t:
  call void @nop()
  %s = call i32 @llvm.lrint.i32.f32(float %P)
  store i32 %s, ptr %p
  %i = icmp slt i32 %s, 0
  ret i1 %i
e:
  store float %P, ptr %p
  ret i1 false
}
!0 = !{!"branch_weights", i32 1, i32 2000}
