; The output must parse: no addrspacecast can stand for this bitcast.
; RUN: herbrand-gvn --model full %s | opt -S | FileCheck %s

; CHECK: call void @llvm.prefetch
@g = global i8 0
define void @f() {
 %v = bitcast <1 x ptr> <ptr @g> to ptr
 call void @llvm.prefetch.p0(ptr %v, i32 0, i32 3, i32 1)
 ret void
}
