; RUN: herbrand-gvn explain %s --function f %%x %%y | FileCheck %s --check-prefix SAME
; RUN: herbrand-gvn explain %s x swapped | FileCheck %s --check-prefix SWAPPED
; RUN: herbrand-gvn explain %s y l | FileCheck %s --check-prefix BRANCH

; SAME:      %x and %y are equivalent.
; SAME:      These invariants hold
; SAME-NEXT: %join: %x == mul(%p, %k)
; SAME-NOT:  {{.}}

; SWAPPED:      %x and %swapped are not equivalent.
; SWAPPED:      %entry -> %left -> %join
; SWAPPED:      %x = mul(%a, %k)
; SWAPPED-NEXT: %swapped = mul(%k, %a)
; SWAPPED-NEXT: which first differ at depth 1: %a against %k

; BRANCH:      %y and %l are not equivalent.
; BRANCH:      %entry -> %right -> %join
; BRANCH:      %y = mul(%b, %k)
; BRANCH-NEXT: %l = mul(%a, %k)
; BRANCH:      Neither dominates the other
define i32 @f(i32 %a, i32 %b, i32 %k, i1 %c) {
entry:
  br i1 %c, label %left, label %right
left:
  %l = mul i32 %a, %k
  br label %join
right:
  %r = mul i32 %b, %k
  br label %join
join:
  %p = phi i32 [ %a, %left ], [ %b, %right ]
  %x = phi i32 [ %l, %left ], [ %r, %right ]
  %y = mul i32 %p, %k
  %swapped = mul i32 %k, %p
  ret i32 %y
}
