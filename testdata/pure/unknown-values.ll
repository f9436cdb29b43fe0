; Each of these results is a new unknown, though what is computed from one of them merges.
; RUN: herbrand-gvn %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | opt -passes=verify -disable-output

declare void @use(...)
declare i32 @constant() nounwind willreturn memory(none)

; CHECK-LABEL: @unknowns(
; CHECK: @use(ptr %slot, ptr %slot.2, i32 %read, i32 %read.2, i32 %call, i32 %call.2)
; CHECK: @use(i32 %firm, i32 %firm.2, i32 %old, i32 %old.2, i32 %next, i32 %next.2)
; CHECK: @use(i32 %sum, i32 %sum)
define void @unknowns(ptr %p, i32 %a) {
  %slot = alloca i32
  %slot.2 = alloca i32
  %read = load i32, ptr %p
  %read.2 = load i32, ptr %p
  %call = call i32 @constant()
  %call.2 = call i32 @constant()
  call void (...) @use(ptr %slot, ptr %slot.2, i32 %read, i32 %read.2, i32 %call, i32 %call.2)
  %firm = freeze i32 %a
  %firm.2 = freeze i32 %a
  %old = atomicrmw add ptr %p, i32 1 monotonic
  %old.2 = atomicrmw add ptr %p, i32 1 monotonic
  %next = va_arg ptr %p, i32
  %next.2 = va_arg ptr %p, i32
  call void (...) @use(i32 %firm, i32 %firm.2, i32 %old, i32 %old.2, i32 %next, i32 %next.2)
  %sum = add i32 %read, %old
  %sum.2 = add i32 %read, %old
  call void (...) @use(i32 %sum, i32 %sum.2)
  ret void
}
