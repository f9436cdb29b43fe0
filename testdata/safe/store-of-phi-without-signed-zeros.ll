; %v may be the other zero than the one in memory.
; RUN: herbrand-gvn --model full %s | FileCheck %s
; CHECK: store float %v

define float @nsz(ptr %p, i1 %c, float %a, float %b) {
e:
  br i1 %c, label %t, label %f
t:
  store float %a, ptr %p
  br label %j
f:
  store float %b, ptr %p
  br label %j
j:
  %v = phi nsz float [%a, %t], [%b, %f]
  store float %v, ptr %p
  ret float %v
}
