; The verifier must still find the object behind the operand of llvm.gcroot.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK: call {{.*}}@llvm.gcroot
declare ptr @id(ptr returned)
define void @f(ptr %q) gc "shadow-stack" {
e: %s = alloca ptr, addrspace(1)
 %k = addrspacecast ptr addrspace(1) %s to ptr
 %c = icmp eq ptr %k, null
 br i1 %c, label %l, label %r
l: %a = call ptr @id(ptr %k)
 call void @llvm.gcroot(ptr %a, ptr null)
 ret void
r: ret void
}
