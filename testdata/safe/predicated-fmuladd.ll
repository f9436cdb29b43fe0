; %t may be fused where %a is not, so %t1 must be computed from %t itself.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK: cold:
; CHECK: %t1 = fmul <2 x float> %t, %z
declare void @may_stop() memory(inaccessiblemem: readwrite)
declare void @use(<2 x float>) nounwind willreturn memory(inaccessiblemem: readwrite)
define void @f(<2 x float> %x, <2 x float> %y, <2 x float> %z, i1 %c, i1 %rare, ptr %p, ptr %q) {
  br i1 %c, label %left, label %right
left:
  call void @may_stop()
  %a = call <2 x float> @llvm.vp.fmuladd.v2f32(<2 x float> %x, <2 x float> %y, <2 x float> %z, <2 x i1> splat (i1 true), i32 2)
  %a1 = fmul <2 x float> %a, %z
  br label %join
right:
  %b = call <2 x float> @llvm.vp.fmuladd.v2f32(<2 x float> %x, <2 x float> %y, <2 x float> %z, <2 x i1> splat (i1 true), i32 2)
  %b1 = fmul <2 x float> %b, %z
  br label %join
join:
  %w = phi <2 x float> [ %a1, %left ], [ %b1, %right ]
  call void @use(<2 x float> %w)
  br i1 %rare, label %cold, label %out, !prof !0
cold:
  %t = call <2 x float> @llvm.vp.fmuladd.v2f32(<2 x float> %x, <2 x float> %y, <2 x float> %z, <2 x i1> splat (i1 true), i32 2)
  %t1 = fmul <2 x float> %t, %z
  store <2 x float> %t, ptr %p
  store <2 x float> %t1, ptr %q
  ret void
out:
  ret void
}
!0 = !{!"branch_weights", i32 1, i32 2000}
