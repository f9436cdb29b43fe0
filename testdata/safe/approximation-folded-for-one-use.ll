; %t stays and may be either zero, so its user cannot be folded on each edge.
; RUN: herbrand-gvn --model full %s | FileCheck %s
; CHECK: %k = udiv

target triple = "x86_64-unknown-linux-gnu"
define i32 @f(i1 %c, ptr %o, ptr %o2) {
e:
  br i1 %c, label %a, label %j
a:
  br label %j
j:
  %p = phi float [0.0, %a], [-2.0, %e]
  %t = fneg nsz float %p
  store float %t, ptr %o
  store float %p, ptr %o2
  %i = bitcast float %t to i32
  %k = udiv i32 %i, 7
  ret i32 %k
}
