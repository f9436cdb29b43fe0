; A phi that only ever holds one constant or argument is replaced by it, through loops too.
; RUN: herbrand-gvn %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | opt -passes=verify -disable-output

declare void @use(...)

; CHECK-LABEL: @swapped(
; CHECK: @use(i32 7, i32 7, i32 %a, i32 %x, i32 %y)
define void @swapped(i32 %a, i32 %b) {
entry:
  br label %loop
loop:
  %seven = phi i32 [ 7, %entry ], [ %also, %loop ]
  %also = phi i32 [ 7, %entry ], [ %seven, %loop ]
  %held = phi i32 [ %a, %entry ], [ %held, %loop ]
  %x = phi i32 [ %a, %entry ], [ %y, %loop ]
  %y = phi i32 [ %b, %entry ], [ %x, %loop ]
  call void (...) @use(i32 %seven, i32 %also, i32 %held, i32 %x, i32 %y)
  br label %loop
}
