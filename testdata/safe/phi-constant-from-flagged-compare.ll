; On one edge a branch decides what a compare would be without its flags, and the phi has that
; constant there. The compare itself is poison on that edge (for -5, or for a NaN), so it can
; stand for the phi only if it loses the flag. Either the phi stays or the flag goes.
; REQUIRES: llvm-22
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @small(
; CHECK: {{phi i1|= icmp slt i32 %[^ ,]+, 20}}
define i1 @small(i32 %x) {
entry:
  %below = icmp samesign slt i32 %x, 20
  %tiny = icmp slt i32 %x, 10
  br i1 %tiny, label %known, label %large
known:
  br label %join
large:
  br label %join
join:
  %result = phi i1 [ true, %known ], [ %below, %large ]
  ret i1 %result
}

; CHECK-LABEL: @differ(
; CHECK: {{phi i1|= fcmp une double}}
define i1 @differ(double %x, double %y) {
entry:
  %quick = fcmp nnan une double %x, %y
  %unordered = fcmp uno double %x, %y
  br i1 %unordered, label %known, label %numbers
known:
  br label %join
numbers:
  br label %join
join:
  %result = phi i1 [ true, %known ], [ %quick, %numbers ]
  ret i1 %result
}
