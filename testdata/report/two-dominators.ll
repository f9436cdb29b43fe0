; A value that a new phi replaces is dominated by none of that phi's inputs.
; RUN: herbrand-gvn report %s | FileCheck %s
; CHECK: %x is available on every path, as %l, %r
; CHECK: %y equals %x, which dominates it
define i32 @f(i32 %a, i1 %c) {
entry:
  br i1 %c, label %left, label %right
left:
  %l = add i32 %a, 1
  br label %join
right:
  %r = add i32 %a, 1
  br label %join
join:
  %x = add i32 %a, 1
  %y = add i32 %a, 1
  %s = mul i32 %x, %y
  ret i32 %s
}
