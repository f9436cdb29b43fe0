; The caller copies a byval argument, so the call reads memory whatever the callee does.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @use(...) nounwind willreturn memory(inaccessiblemem: readwrite)
declare i32 @by_value(ptr byval(i32)) memory(none)

; CHECK-LABEL: @changed(
; CHECK: store i32 2
; CHECK-NEXT: [[R:%.+]] = call i32 @by_value
; CHECK-NEXT: @use(i32 %before, i32 [[R]])
define void @changed(ptr %p) {
  %before = call i32 @by_value(ptr byval(i32) %p)
  store i32 2, ptr %p
  %after = call i32 @by_value(ptr byval(i32) %p)
  call void (...) @use(i32 %before, i32 %after)
  ret void
}
