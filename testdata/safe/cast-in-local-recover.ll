; The verifier must still find the object behind the operand of llvm.localrecover.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK: call {{.*}}@llvm.localrecover
declare void @use(ptr)
declare void @stop()
define void @parent() addrspace(1) {
 %a = alloca i32
 call void (...) @llvm.localescape(ptr %a)
 ret void
}
define ptr @f(i1 %c, ptr %fp) {
e: br i1 %c, label %l, label %r, !prof !0
l: %x = addrspacecast ptr addrspace(1) @parent to ptr
 call void @use(ptr %x)
 br label %j
r: call void @stop()
 br label %j
j: %y = addrspacecast ptr addrspace(1) @parent to ptr
 %z = call ptr @llvm.localrecover(ptr %y, ptr %fp, i32 0)
 ret ptr %z
}
!0 = !{!"branch_weights", i32 100, i32 1}
