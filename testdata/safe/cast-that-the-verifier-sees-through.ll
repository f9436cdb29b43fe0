; The function of a trampoline may not come from a phi.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK: @llvm.init.trampoline(ptr %t, ptr addrspacecast (ptr addrspace(1) @n to ptr),
declare void @use(ptr)
declare void @stop()
declare void @n(ptr nest) addrspace(1)
define void @f(i1 %c, ptr %t) {
e: br i1 %c, label %l, label %r, !prof !0
l: %x = addrspacecast ptr addrspace(1) @n to ptr
 call void @use(ptr %x)
 br label %j
r: call void @stop()
 br label %j
j: %y = addrspacecast ptr addrspace(1) @n to ptr
 call void @llvm.init.trampoline(ptr %t, ptr %y, ptr null)
 ret void
}
!0 = !{!"branch_weights", i32 100, i32 1}

; CHECK-LABEL: @through_twin(
; CHECK: @llvm.init.trampoline(ptr %t, ptr addrspacecast (ptr addrspace(1) @n to ptr),
define void @through_twin(i1 %c, ptr %t) {
e: br i1 %c, label %l, label %r, !prof !0
l: %x = addrspacecast ptr addrspace(1) @n to ptr
 call void @use(ptr %x)
 br label %j
r: call void @stop()
 br label %j
j: %y0 = addrspacecast ptr addrspace(1) @n to ptr
 call void @use(ptr %y0)
 %y = addrspacecast ptr addrspace(1) @n to ptr
 call void @llvm.init.trampoline(ptr %t, ptr %y, ptr null)
 ret void
}
