; A select with nsz may give either zero, so it tells nothing of a choice without the flag.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @refined_on_second_sweep(
; CHECK: ret float %L
define float @refined_on_second_sweep(float %x, float %y, i8 %k, i1 %again) {
entry:
  %c = fcmp oeq float %x, 0.0
  %n = xor i1 %c, true
  br label %loop
loop:
  %i = phi float [ %x, %entry ], [ %y, %j ]
  switch i8 %k, label %a [ i8 0, label %b
                           i8 1, label %d ]
a:
  %s1 = select i1 %c, float 0.0, float %i
  br label %j
b:
  %s2 = select i1 %c, float 0.0, float %i
  br label %j
d:
  %s3 = select i1 %c, float 0.0, float %i
  br label %j
j:
  %S = phi float [ %s1, %a ], [ %s2, %b ], [ %s3, %d ]
  %E = select nsz i1 %c, float 0.0, float %x
  %L = select i1 %n, float %x, float 0.0
  br i1 %again, label %loop, label %out
out:
  ret float %L
}

; CHECK-LABEL: @inner_select(
; CHECK: %out = select
define <2 x float> @inner_select(i1 %c, i1 %d, float %a, float %b, float %e) {
entry:
  br i1 %c, label %l, label %j
l:
  br i1 %d, label %m, label %j
m:
  br label %j
j:
  %P = phi float [ %e, %entry ], [ %b, %l ], [ %a, %m ]
  %in = select nsz i1 %d, float %a, float %b
  %out = select i1 %c, float %in, float %e
  %v = insertelement <2 x float> poison, float %in, i32 0
  %w = insertelement <2 x float> %v, float %out, i32 1
  ret <2 x float> %w
}
