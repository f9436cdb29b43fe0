; When a phi replaces an operator, its inputs keep the flags that the operator had too.
; RUN: herbrand-gvn %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | opt -passes=verify -disable-output

declare void @use(...)

; CHECK-LABEL: @all_kept(
; CHECK: %l = mul nuw nsw i32 %a, 3
; CHECK: %r = mul nsw i32 %b, 3
; CHECK: @use(i32 %chosen, i32 %chosen)
define void @all_kept(i1 %c, i32 %a, i32 %b) {
entry:
  br i1 %c, label %left, label %right
left:
  %l = mul nuw nsw i32 %a, 3
  br label %join
right:
  %r = mul nsw i32 %b, 3
  br label %join
join:
  %x = phi i32 [ %a, %left ], [ %b, %right ]
  %chosen = phi i32 [ %l, %left ], [ %r, %right ]
  %again = mul nuw nsw i32 %x, 3
  call void (...) @use(i32 %chosen, i32 %again)
  ret void
}

; CHECK-LABEL: @some_kept(
; CHECK: %l = mul nuw i32 %a, 3
; CHECK: %r = mul i32 %b, 3
; CHECK: @use(i32 %chosen, i32 %chosen)
define void @some_kept(i1 %c, i32 %a, i32 %b) {
entry:
  br i1 %c, label %left, label %right
left:
  %l = mul nuw nsw i32 %a, 3
  br label %join
right:
  %r = mul nsw i32 %b, 3
  br label %join
join:
  %x = phi i32 [ %a, %left ], [ %b, %right ]
  %chosen = phi i32 [ %l, %left ], [ %r, %right ]
  %again = mul nuw i32 %x, 3
  call void (...) @use(i32 %chosen, i32 %again)
  ret void
}

; CHECK-LABEL: @new_phi(
; CHECK: %l = sub nsw i32 %a, %b
; CHECK: %r = sub i32 %a, %b
; CHECK: %again = phi i32
define i32 @new_phi(i1 %c, i32 %a, i32 %b) {
entry:
  br i1 %c, label %left, label %right
left:
  %l = sub nuw nsw i32 %a, %b
  br label %join
right:
  %r = sub nuw i32 %a, %b
  br label %join
join:
  %again = sub nsw i32 %a, %b
  ret i32 %again
}

; A phi's own fast-math flags count like any others.
; CHECK-LABEL: @flags_of_phis(
; CHECK: %strict = phi ninf float
; CHECK-NEXT: @use(float %strict, float %strict)
define void @flags_of_phis(i1 %c, float %x, float %y) {
entry:
  br i1 %c, label %other, label %join
other:
  br label %join
join:
  %strict = phi nnan ninf float [ %x, %entry ], [ %y, %other ]
  %lax = phi ninf float [ %x, %entry ], [ %y, %other ]
  call void (...) @use(float %strict, float %lax)
  ret void
}
