; When setjmp returns again, a local holds whatever was stored before the longjmp. Alias
; analysis says that setjmp leaves an alloca alone, so it cannot show that the store on the
; second return repeats the first one. The store must stay.
; REQUIRES: llvm-22
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare i32 @_setjmp(ptr) returns_twice
declare void @show(ptr captures(none)) memory(argmem: read, inaccessiblemem: readwrite)
declare void @attempt(ptr)

; CHECK-LABEL: @retry(
; CHECK: call i32 @_setjmp(
; CHECK: store i32 0, ptr
; CHECK: call void @attempt(
define void @retry(ptr %env) {
entry:
  %state = alloca i32, align 4
  store i32 0, ptr %state, align 4
  call void @show(ptr %state)
  %jumped = call i32 @_setjmp(ptr %env) returns_twice
  %first = icmp eq i32 %jumped, 0
  br i1 %first, label %work, label %reset
reset:
  store i32 0, ptr %state, align 4
  br label %work
work:
  call void @attempt(ptr %state)
  ret void
}
