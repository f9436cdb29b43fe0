; The loop phis only ever receive %base or a recomputation of it that goes through
; the phis themselves. The whole web must collapse to one value.
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @pair(i32, i32)
declare i1 @more()

; CHECK-LABEL: @nothing_changes(
; CHECK: call void @pair(i32 [[V:%[^ ,)]+]], i32 [[V]])
define void @nothing_changes(i32 %key) {
entry:
  %base = shl i32 %key, 3
  br label %head
head:
  %held = phi i32 [ %key, %entry ], [ %held.out, %tail ]
  %made = phi i32 [ %base, %entry ], [ %made.out, %tail ]
  %redo = call i1 @more()
  br i1 %redo, label %rebuild, label %tail
rebuild:
  %remade = shl i32 %held, 3
  br label %tail
tail:
  %held.out = phi i32 [ %held, %head ], [ %key, %rebuild ]
  %made.out = phi i32 [ %made, %head ], [ %remade, %rebuild ]
  %again = call i1 @more()
  br i1 %again, label %head, label %done
done:
  call void @pair(i32 %base, i32 %made.out)
  ret void
}
