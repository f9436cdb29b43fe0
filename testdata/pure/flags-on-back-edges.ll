; Merging two loop phis weakens what feeds the survivor, where the twins differ and only there.
; RUN: herbrand-gvn %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | opt -passes=verify -disable-output

declare void @use(...)

; CHECK-LABEL: @alike(
; CHECK: @use(i32 %i, i32 %i)
; CHECK-NEXT: %i.twice = shl nuw i32 %i, 1
; CHECK-NEXT: %i.next = add nsw i32 %i.twice, 1
; CHECK-NEXT: br label %loop
define void @alike(i32 %a) {
entry:
  br label %loop
loop:
  %i = phi i32 [ %a, %entry ], [ %i.next, %loop ]
  %j = phi i32 [ %a, %entry ], [ %j.next, %loop ]
  call void (...) @use(i32 %i, i32 %j)
  %i.twice = shl nuw i32 %i, 1
  %i.next = add nsw i32 %i.twice, 1
  %j.twice = shl nuw i32 %j, 1
  %j.next = add nsw i32 %j.twice, 1
  br label %loop
}

; CHECK-LABEL: @differ_two_steps_back(
; CHECK: @use(i32 %i, i32 %i)
; CHECK-NEXT: %i.twice = shl i32 %i, 1
; CHECK-NEXT: %i.next = add nsw i32 %i.twice, 1
; CHECK-NEXT: br label %loop
define void @differ_two_steps_back(i32 %a) {
entry:
  br label %loop
loop:
  %i = phi i32 [ %a, %entry ], [ %i.next, %loop ]
  %j = phi i32 [ %a, %entry ], [ %j.next, %loop ]
  call void (...) @use(i32 %i, i32 %j)
  %i.twice = shl nuw i32 %i, 1
  %i.next = add nsw i32 %i.twice, 1
  %j.twice = shl i32 %j, 1
  %j.next = add nsw i32 %j.twice, 1
  br label %loop
}
