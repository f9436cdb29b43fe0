; A coroutine may resume on another thread. A thread-local address, or the result of
; a call that reads no memory, must be computed again after the suspension.
; REQUIRES: llvm-22
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

@per_thread = thread_local global i32 0

declare void @note(ptr, i64)
declare i64 @thread_number() nounwind willreturn memory(none)
declare ptr @llvm.threadlocal.address.p0(ptr)
declare token @llvm.coro.id(i32, ptr, ptr, ptr)
declare ptr @llvm.coro.begin(token, ptr)
declare i8 @llvm.coro.suspend(token, i1)
declare void @llvm.coro.end(ptr, i1, token)

; CHECK-LABEL: @migrate(
; CHECK: call i8 @llvm.coro.suspend(
; CHECK-DAG: [[A:%[^ ,)]+]] = call {{.*}}@llvm.threadlocal.address
; CHECK-DAG: [[N:%[^ ,)]+]] = call {{.*}}@thread_number(
; CHECK: call void @note(ptr [[A]], i64 [[N]])
define ptr @migrate(ptr %frame) presplitcoroutine {
entry:
  %id = call token @llvm.coro.id(i32 0, ptr null, ptr null, ptr null)
  %handle = call ptr @llvm.coro.begin(token %id, ptr %frame)
  %slot.before = call ptr @llvm.threadlocal.address.p0(ptr @per_thread)
  %who.before = call i64 @thread_number()
  call void @note(ptr %slot.before, i64 %who.before)
  %state = call i8 @llvm.coro.suspend(token none, i1 false)
  switch i8 %state, label %leave [ i8 0, label %resumed ]
resumed:
  %slot.after = call ptr @llvm.threadlocal.address.p0(ptr @per_thread)
  %who.after = call i64 @thread_number()
  call void @note(ptr %slot.after, i64 %who.after)
  br label %leave
leave:
  call void @llvm.coro.end(ptr %handle, i1 false, token none)
  ret ptr %handle
}
