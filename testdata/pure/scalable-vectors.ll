; Scalable vectors are values like any other, in phis too.
; RUN: herbrand-gvn %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | opt -passes=verify -disable-output

declare void @use(...)

; CHECK-LABEL: @stride(
; CHECK: @use(ptr %first, ptr %other, ptr %first)
define void @stride(ptr %p) {
  %first = getelementptr <vscale x 4 x i32>, ptr %p, i64 1
  %other = getelementptr <4 x i32>, ptr %p, i64 1
  %again = getelementptr <vscale x 4 x i32>, ptr %p, i64 1
  call void (...) @use(ptr %first, ptr %other, ptr %again)
  ret void
}

; CHECK-LABEL: @both_arms(
; CHECK: %again = phi <vscale x 4 x i32>
; CHECK-NEXT: ret <vscale x 4 x i32> %again
define <vscale x 4 x i32> @both_arms(i1 %c, <vscale x 4 x i32> %v) {
entry:
  br i1 %c, label %left, label %right
left:
  %l = mul <vscale x 4 x i32> %v, splat (i32 3)
  br label %join
right:
  %r = mul <vscale x 4 x i32> %v, splat (i32 3)
  br label %join
join:
  %again = mul <vscale x 4 x i32> %v, splat (i32 3)
  ret <vscale x 4 x i32> %again
}
