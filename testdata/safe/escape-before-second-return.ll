; The local's address is published after the first return of @_setjmp. After the
; second, %alias may point to it, so the result must be read from memory.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

@landing = global [64 x i64] zeroinitializer, align 16
@published = global ptr null

declare i32 @_setjmp(ptr) returns_twice
declare void @longjmp(ptr, i32) noreturn

; CHECK-LABEL: @resume(
; CHECK: store i32 2,
; CHECK: [[V:%[^ ,)]+]] = load i32
; CHECK: ret i32 [[V]]
define i32 @resume() {
entry:
  %status = alloca i32, align 4
  %round = call i32 @_setjmp(ptr @landing) returns_twice
  %first = icmp eq i32 %round, 0
  br i1 %first, label %publish, label %again
publish:
  store ptr %status, ptr @published, align 8
  call void @longjmp(ptr @landing, i32 1)
  unreachable
again:
  store i32 1, ptr %status, align 4
  %alias = load ptr, ptr @published, align 8
  store i32 2, ptr %alias, align 4
  %seen = load i32, ptr %status, align 4
  ret i32 %seen
}
