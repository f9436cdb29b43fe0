; Two counters start equal and take the same step, so one of them is enough.
; LLVM's gvn assumes the worst about a loop's phis, and keeps both.
;
; RUN: herbrand-gvn %s | FileCheck %s
; RUN: opt -S -passes=gvn %s | FileCheck %s --check-prefix=GVN

define i32 @twins(i32 %n) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
  %j = phi i32 [ 0, %entry ], [ %j.next, %loop ]
  %i.next = add i32 %i, 1
  %j.next = add i32 %j, 1
  %more = icmp slt i32 %i.next, %n
  br i1 %more, label %loop, label %exit
exit:
  ret i32 %j.next
}

; CHECK:      loop:
; CHECK-NEXT:   %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
; CHECK-NEXT:   %i.next = add i32 %i, 1
; CHECK-NEXT:   %more = icmp slt i32 %i.next, %n
; CHECK:        ret i32 %i.next

; GVN:          %j = phi
; GVN:          ret i32 %j.next
