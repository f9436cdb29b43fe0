; %p may be -0.0 by its flag, and %q never is.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK: ret float %q
declare void @use(float)
define float @f(i1 %c, float %a, float %b) {
e:
  %x = fadd float %a, 0.0
  %y = fadd float %b, 0.0
  br i1 %c, label %l, label %j
l:
  br label %j
j:
  %p = phi nsz float [%x,%e],[%y,%l]
  %q = fadd float %p, 0.0
  call void @use(float %p)
  ret float %q
}
