; Values of which neither dominates the other.
;
; RUN: herbrand-gvn explain %s l.sum r.sum | FileCheck %s --check-prefix SAME
; RUN: herbrand-gvn explain %s l.load r.load | FileCheck %s --check-prefix APART

; SAME:      %l.sum and %r.sum are equivalent.
; SAME-NEXT: They are the same term

; APART:      %l.load and %r.load are not equivalent.
; APART-NEXT: Neither dominates the other
define i32 @f(i32 %a, ptr %p, i1 %c) {
  br i1 %c, label %left, label %right
left:
  %l.sum = add i32 %a, 1
  %l.load = load i32, ptr %p
  ret i32 %l.sum
right:
  %r.sum = add i32 %a, 1
  %r.load = load i32, ptr %p
  ret i32 %r.sum
}
