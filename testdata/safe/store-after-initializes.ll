; A callee that initializes its argument without writing it leaves it undefined.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @g(ptr readnone initializes((0, 4))) memory(write, argmem: none) nounwind
declare i32 @use(ptr)

; CHECK-LABEL: @again(
; CHECK: call void @g
; CHECK-NEXT: store i32 1
define i32 @again() {
  %p = alloca i32
  store i32 1, ptr %p
  call void @g(ptr %p)
  store i32 1, ptr %p
  %r = call i32 @use(ptr %p)
  ret i32 %r
}
