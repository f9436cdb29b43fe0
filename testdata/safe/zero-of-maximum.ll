; Each maxnum may give either zero, so the test says nothing of %s unless it is merged.
; RUN: herbrand-gvn --model full %s | FileCheck %s
; CHECK: {{%s = phi|is.fpclass.f[0-9]+.[a-z]+ %s}}

define void @nop() noinline { ret void }
define i1 @f(i1 %c, ptr %p, float %y, float %a0, float %a1) noinline {
entry:
  br i1 %c, label %b0, label %b1
b0:
  %r0 = call float @llvm.maxnum(float %a0, float %y)
  %i0 = call i1 @llvm.is.fpclass(float %r0, i32 32)
  br label %j
b1:
  %r1 = call float @llvm.maxnum(float %a1, float %y)
  %i1 = call i1 @llvm.is.fpclass(float %r1, i32 32)
  br label %j
j:
  %P = phi float [%a0, %b0], [%a1, %b1]
  %Q = phi i1 [%i0, %b0], [%i1, %b1]
  call void @nop()
  br i1 %Q, label %t, label %e, !prof !0
t:
  call void @nop()
  %s = call float @llvm.maxnum(float %y, float %P)
  store float %s, ptr %p
  %i = call i1 @llvm.is.fpclass(float %s, i32 32)
  ret i1 %i
e:
  store float %P, ptr %p
  %k = call i1 @llvm.is.fpclass(float %P, i32 32)
  ret i1 %k
}
define i32 @main() {
  %p = alloca i32
  %r = call i1 @f(i1 true, ptr %p, float 0.0, float -0.0, float 1.0)
  %m = load i32, ptr %p
  %n = icmp eq i32 %m, -2147483648
  %d = xor i1 %r, %n
  %x = zext i1 %d to i32
  ret i32 %x
}
!0 = !{!"branch_weights", i32 1, i32 2000}
