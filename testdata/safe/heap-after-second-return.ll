; Heap memory keeps what was written before the jump, so the load after the
; second return must stay.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

@landing = global [64 x i64] zeroinitializer, align 16

declare noalias ptr @malloc(i64)
declare i32 @_setjmp(ptr) returns_twice
declare void @longjmp(ptr, i32) noreturn

; CHECK-LABEL: @progress(
; CHECK: store i16 6,
; CHECK: [[V:%[^ ,)]+]] = load i16
; CHECK: ret i16 [[V]]
define i16 @progress() {
entry:
  %stage = call noalias ptr @malloc(i64 2)
  store i16 5, ptr %stage, align 2
  %round = call i32 @_setjmp(ptr @landing) returns_twice
  %first = icmp eq i32 %round, 0
  br i1 %first, label %work, label %caught
work:
  store i16 6, ptr %stage, align 2
  call void @longjmp(ptr @landing, i32 1)
  unreachable
caught:
  %reached = load i16, ptr %stage, align 2
  ret i16 %reached
}
