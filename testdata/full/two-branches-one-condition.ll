; Two joins follow branches on one condition and choose between the same values,
; so their phis must be identified.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @pair(i32, i32)
declare void @tick(i32)

; CHECK-LABEL: @same_way(
; CHECK: call void @pair(i32 [[V:%[^ ,)]+]], i32 [[V]])
define void @same_way(i32 %level, i32 %low, i32 %high) {
entry:
  %small = icmp slt i32 %level, 40
  br i1 %small, label %first.yes, label %first.join
first.yes:
  call void @tick(i32 1)
  br label %first.join
first.join:
  %first = phi i32 [ %low, %first.yes ], [ %high, %entry ]
  br i1 %small, label %second.yes, label %second.join
second.yes:
  call void @tick(i32 2)
  br label %second.join
second.join:
  %second = phi i32 [ %low, %second.yes ], [ %high, %first.join ]
  call void @pair(i32 %first, i32 %second)
  ret void
}
