; Every listed target of an indirectbr is a successor, and block addresses are constants.
; RUN: herbrand-gvn %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | opt -passes=verify -disable-output

declare void @use(...)

; CHECK-LABEL: @dispatch(
; CHECK: step:
; CHECK-NEXT: %i = phi i32
; CHECK-NEXT: %from = phi ptr
; CHECK-NEXT: @use(i32 %i, i32 %i, ptr %from)
define void @dispatch(ptr %table) {
entry:
  %first = load ptr, ptr %table
  indirectbr ptr %first, [label %step, label %done]
step:
  %i = phi i32 [ 0, %entry ], [ %i.next, %step ], [ %i.next, %step ]
  %j = phi i32 [ 0, %entry ], [ %j.next, %step ], [ %j.next, %step ]
  %from = phi ptr [ blockaddress(@dispatch, %done), %entry ], [ blockaddress(@dispatch, %step), %step ], [ blockaddress(@dispatch, %step), %step ]
  call void (...) @use(i32 %i, i32 %j, ptr %from)
  %i.next = add i32 %i, 1
  %j.next = add i32 %j, 1
  %target = load ptr, ptr %table
  indirectbr ptr %target, [label %step, label %done, label %step]
done:
  ret void
}
