; A loop with two entries is solved like any other.
; RUN: herbrand-gvn %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | opt -passes=verify -disable-output

declare void @use(...)

; CHECK-LABEL: @in_step(
; CHECK: @use(i32 %x.east, i32 %x.east)
define void @in_step(i1 %c, i32 %a) {
entry:
  br i1 %c, label %west, label %east
west:
  %x.west = phi i32 [ %a, %entry ], [ %x.doubled, %east ]
  %y.west = phi i32 [ %a, %entry ], [ %y.doubled, %east ]
  %x.next = add i32 %x.west, 1
  %y.next = add i32 %y.west, 1
  br label %east
east:
  %x.east = phi i32 [ 0, %entry ], [ %x.next, %west ]
  %y.east = phi i32 [ 0, %entry ], [ %y.next, %west ]
  call void (...) @use(i32 %x.east, i32 %y.east)
  %x.doubled = shl i32 %x.east, 1
  %y.doubled = shl i32 %y.east, 1
  br label %west
}

; CHECK-LABEL: @out_of_step(
; CHECK: @use(i32 %x.east, i32 %y.east)
define void @out_of_step(i1 %c, i32 %a) {
entry:
  br i1 %c, label %west, label %east
west:
  %x.west = phi i32 [ %a, %entry ], [ %x.doubled, %east ]
  %y.west = phi i32 [ %a, %entry ], [ %y.doubled, %east ]
  %x.next = add i32 %x.west, 1
  %y.next = add i32 %y.west, 1
  br label %east
east:
  %x.east = phi i32 [ 0, %entry ], [ %x.next, %west ]
  %y.east = phi i32 [ 0, %entry ], [ %y.next, %west ]
  call void (...) @use(i32 %x.east, i32 %y.east)
  %x.doubled = shl i32 %x.east, 1
  %y.doubled = shl i32 %y.east, 2
  br label %west
}
