; On the edge from %r the callee is @g, which needs %s alive.
; REQUIRES: llvm-22
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-NOT: .pre
; CHECK: %b = call i64 %fp
declare i64 @g(ptr dereferenceable(4)) memory(none) nounwind willreturn
declare i64 @h(ptr) memory(none) nounwind willreturn
declare void @use(i64)
define i64 @f(i1 %c) {
e: %s = alloca i32
 br i1 %c, label %l, label %r
l: %a = call i64 @h(ptr %s) memory(none) nounwind willreturn
 call void @use(i64 %a)
 br label %j
r: br label %j
j: %fp = phi ptr [@h, %l], [@g, %r]
 call void @llvm.lifetime.start.p0(ptr %s)
 %b = call i64 %fp(ptr %s) memory(none) nounwind willreturn
 call void @llvm.lifetime.end.p0(ptr %s)
 ret i64 %b
}
