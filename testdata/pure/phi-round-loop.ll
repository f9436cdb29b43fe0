; A value that the entry and the previous trip have both computed needs only a phi.
; RUN: herbrand-gvn %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | opt -passes=verify -disable-output

declare void @use(...)

; CHECK-LABEL: @carried(
; CHECK: loop:
; CHECK-NEXT: %square = phi i32
; CHECK-DAG: [ %first, %entry ]
; CHECK-DAG: [ %ahead, %loop ]
; CHECK-NOT: mul i32 %i,
; CHECK: @use(i32 %square, i32 %ahead)
define void @carried(i32 %start) {
entry:
  %first = mul i32 %start, %start
  br label %loop
loop:
  %i = phi i32 [ %start, %entry ], [ %next, %loop ]
  %square = mul i32 %i, %i
  %next = add i32 %i, 1
  %ahead = mul i32 %next, %next
  call void (...) @use(i32 %square, i32 %ahead)
  br label %loop
}

; The first trip lacks it, and nothing is computed anew to make up for that.
; CHECK-LABEL: @not_on_entry(
; CHECK-NEXT: entry:
; CHECK-NEXT: br label %loop
; CHECK: %square = mul i32 %i, %i
define void @not_on_entry(i32 %start) {
entry:
  br label %loop
loop:
  %i = phi i32 [ %start, %entry ], [ %next, %loop ]
  %square = mul i32 %i, %i
  %next = add i32 %i, 1
  %ahead = mul i32 %next, %next
  call void (...) @use(i32 %square, i32 %ahead)
  br label %loop
}

; The previous trip computed it from the previous trip's unknown.
; CHECK-LABEL: @stale_unknown(
; CHECK: %sum = add i32 %i, %read
define void @stale_unknown(i32 %start, ptr %p) {
entry:
  %read.first = load i32, ptr %p
  %first = add i32 %start, %read.first
  call void (...) @use(i32 %first)
  br label %loop
loop:
  %i = phi i32 [ %start, %entry ], [ %next, %loop ]
  %read = load i32, ptr %p
  %sum = add i32 %i, %read
  %next = shl i32 %i, 1
  %ahead = add i32 %next, %read
  call void (...) @use(i32 %sum, i32 %ahead)
  br label %loop
}
