; The verifier must still find the object behind the operand of llvm.coro.id.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK: call {{.*}}@llvm.coro.id
declare void @use(ptr)
declare void @stop()
@info = addrspace(1) constant [1 x ptr] [ptr @stop]
define void @f(i1 %c, ptr %fp) {
e: br i1 %c, label %l, label %r, !prof !0
l: %x = addrspacecast ptr addrspace(1) @info to ptr
 call void @use(ptr %x)
 br label %j
r: call void @stop()
 br label %j
j: %y = addrspacecast ptr addrspace(1) @info to ptr
 %z = call token @llvm.coro.id(i32 0, ptr null, ptr null, ptr %y)
 %h = call ptr @llvm.coro.begin(token %z, ptr %fp)
 ret void
}
!0 = !{!"branch_weights", i32 100, i32 1}
