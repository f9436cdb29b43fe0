; On both edges the cursor's address equals %limit, so the last compare must
; fold. No pointer needs to be replaced for that.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @drained(
; CHECK: ret i1 true
define i1 @drained(ptr %head, ptr %tail, ptr %limit) {
entry:
  %head.out = icmp eq ptr %head, %limit
  br i1 %head.out, label %stopped, label %other
other:
  %tail.out = icmp eq ptr %tail, %limit
  br i1 %tail.out, label %stopped, label %busy
stopped:
  %cursor = phi ptr [ %head, %entry ], [ %tail, %other ]
  %empty = icmp eq ptr %cursor, %limit
  ret i1 %empty
busy:
  ret i1 false
}
