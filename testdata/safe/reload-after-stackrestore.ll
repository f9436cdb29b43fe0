; The rare path pops %a, so nothing may load it afterwards.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-NOT: .reload
; CHECK: ret void
declare void @init(ptr)
declare i1 @rare(ptr)
declare i1 @test(i32) memory(none) nounwind willreturn
define void @f() {
e: %sp = call ptr @llvm.stacksave()
 %a = alloca i32
 store i32 0, ptr %a
 call void @init(ptr %a)
 br label %h
h: %x = load i32, ptr %a
 %t = call i1 @test(i32 %x)
 br i1 %t, label %r, label %latch, !prof !0
r: %d = call i1 @rare(ptr %a)
 call void @llvm.stackrestore(ptr %sp)
 br label %latch
latch: %done = phi i1 [true, %r], [false, %h]
 br i1 %done, label %x2, label %h
x2: ret void
}
!0 = !{!"branch_weights", i32 1, i32 1000}
