; The declaration needs the object to be alive, and above the branch it is not.
; REQUIRES: llvm-22
; RUN: herbrand-gvn --model full %s | FileCheck %s
; CHECK: %a = call
; CHECK: %b = call

declare i32 @f(ptr dereferenceable(4)) memory(none) nounwind willreturn
define i32 @t(i1 %c) {
  %p = alloca i32
  br i1 %c, label %l, label %r
l:
  call void @llvm.lifetime.start.p0(ptr %p)
  %a = call i32 @f(ptr %p)
  ret i32 %a
r:
  call void @llvm.lifetime.start.p0(ptr %p)
  %b = call i32 @f(ptr %p)
  %n = add i32 %b, 1
  ret i32 %n
}
