; Both running values start equal and fold in the same item on every trip, so the
; two phis must become one, and so must their updates.
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @pair(i32, i32)

; CHECK-LABEL: @twin_digests(
; CHECK: call void @pair(i32 [[V:%[^ ,)]+]], i32 [[V]])
; CHECK: call void @pair(i32 [[W:%[^ ,)]+]], i32 [[W]])
define void @twin_digests(ptr %data, i64 %count, i32 %seed) {
entry:
  br label %walk
walk:
  %pos = phi i64 [ 0, %entry ], [ %pos.next, %walk ]
  %left = phi i32 [ %seed, %entry ], [ %left.next, %walk ]
  %right = phi i32 [ %seed, %entry ], [ %right.next, %walk ]
  call void @pair(i32 %left, i32 %right)
  %slot = getelementptr i32, ptr %data, i64 %pos
  %item = load i32, ptr %slot, align 4
  %left.next = xor i32 %left, %item
  %right.next = xor i32 %right, %item
  %pos.next = add i64 %pos, 1
  %again = icmp ult i64 %pos.next, %count
  br i1 %again, label %walk, label %done
done:
  call void @pair(i32 %left.next, i32 %right.next)
  ret void
}
