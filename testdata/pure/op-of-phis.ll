; A two-level expression over two phis equals, on each incoming edge, the value
; that a third phi selects. The two must be identified.
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @pair(i32, i32)

; CHECK-LABEL: @through_join(
; CHECK: call void @pair(i32 [[V:%[^ ,)]+]], i32 [[V]])
define void @through_join(i1 %pick, i32 %p, i32 %q, i32 %r, i32 %s, i32 %mask) {
entry:
  br i1 %pick, label %north, label %south
north:
  %n.gap = sub i32 %p, %q
  %n.low = and i32 %n.gap, %mask
  br label %meet
south:
  %s.gap = sub i32 %r, %s
  %s.low = and i32 %s.gap, %mask
  br label %meet
meet:
  %hi = phi i32 [ %p, %north ], [ %r, %south ]
  %lo = phi i32 [ %q, %north ], [ %s, %south ]
  %chosen = phi i32 [ %n.low, %north ], [ %s.low, %south ]
  %gap = sub i32 %hi, %lo
  %low = and i32 %gap, %mask
  call void @pair(i32 %chosen, i32 %low)
  ret void
}
