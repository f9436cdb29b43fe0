; A phi that a replacement leaves feeding only itself is deleted with its cycle.
; RUN: herbrand-gvn %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | opt -passes=verify -disable-output

declare i1 @more()

; CHECK-LABEL: @unused(
; CHECK: loop:
; CHECK-NEXT: %again = call
define i32 @unused(i32 %a) {
entry:
  br label %loop
loop:
  %i = phi i32 [ %a, %entry ], [ %i.next, %loop ]
  %j = phi i32 [ %a, %entry ], [ %j.next, %loop ]
  %i.next = add i32 %i, 1
  %j.next = add i32 %j, 1
  %again = call i1 @more()
  br i1 %again, label %loop, label %done
done:
  ret i32 0
}

; CHECK-LABEL: @used_after_the_loop(
; CHECK: loop:
; CHECK-NEXT: %i = phi i32
; CHECK-NEXT: %i.next = add i32 %i, 1
; CHECK-NEXT: %again = call
; CHECK: ret i32 %i.next
define i32 @used_after_the_loop(i32 %a) {
entry:
  br label %loop
loop:
  %i = phi i32 [ %a, %entry ], [ %i.next, %loop ]
  %j = phi i32 [ %a, %entry ], [ %j.next, %loop ]
  %i.next = add i32 %i, 1
  %j.next = add i32 %j, 1
  %again = call i1 @more()
  br i1 %again, label %loop, label %done
done:
  ret i32 %j.next
}
