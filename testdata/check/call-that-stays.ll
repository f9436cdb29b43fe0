; A call that is left alone has no callee among its operands, and is no witness.
; RUN: herbrand-gvn --model full %s | FileCheck %s
; CHECK: add i32 %n, %t

declare i32 @g(ptr) nounwind willreturn memory(read)
define i32 @f(ptr %p) {
  %n = call i32 @g(ptr %p)
  %t = call i32 asm sideeffect "rdtsc", "={ax},~{dx}"() nounwind memory(read)
  %x = call i32 @g(ptr %p)
  %s = add i32 %x, %t
  ret i32 %s
}
