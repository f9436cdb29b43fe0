; LLVM takes %s never to be -0.0, but it is replaced by %s0, which can be.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @root(
; CHECK: %c = fadd
define float @root(float %x, ptr %o) noinline {
  %s0 = call float @llvm.sqrt.f32(float %x)
  store float %s0, ptr %o
  %s = call nsz float @llvm.sqrt.f32(float %x)
  %c = fadd float %s, 0.0
  ret float %c
}
