; Aligned accesses of equal size coincide or are disjoint. Either way %home still
; holds %stamp after the conditional store, so the load must be replaced by it.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @stamp_twice(
; CHECK-SAME: i64 [[V:%[^ ,)]+]],
; CHECK: ret i64 [[V]]{{$}}
define i64 @stamp_twice(i64 %stamp, ptr %home, ptr %mirror, i1 %copy) {
entry:
  store i64 %stamp, ptr %home, align 8
  br i1 %copy, label %echo, label %read
echo:
  store i64 %stamp, ptr %mirror, align 8
  br label %read
read:
  %back = load i64, ptr %home, align 8
  ret i64 %back
}
