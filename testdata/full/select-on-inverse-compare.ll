; Opposite tests with exchanged arms choose the same value, so one select must go.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @pair(i32, i32)

; CHECK-LABEL: @window(
; CHECK: call void @pair(i32 [[V:%[^ ,)]+]], i32 [[V]])
define void @window(i64 %at, i64 %edge, i32 %inner, i32 %outer) {
  %inside = icmp ult i64 %at, %edge
  %one = select i1 %inside, i32 %inner, i32 %outer
  %outside = icmp uge i64 %at, %edge
  %two = select i1 %outside, i32 %outer, i32 %inner
  call void @pair(i32 %one, i32 %two)
  ret void
}
