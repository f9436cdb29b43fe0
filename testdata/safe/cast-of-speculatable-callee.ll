; The verifier must still find the function behind the callee.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK: call {{.*}}addrspacecast
declare void @usep(ptr)
declare void @stop()
declare i32 @n(i32) addrspace(1) speculatable
define i32 @f(i1 %c) {
e: br i1 %c, label %l, label %r, !prof !0
l: %x = addrspacecast ptr addrspace(1) @n to ptr
 call void @usep(ptr %x)
 br label %j
r: call void @stop()
 br label %j
j: %y = addrspacecast ptr addrspace(1) @n to ptr
 %v = call i32 %y(i32 1) speculatable
 ret i32 %v
}
!0 = !{!"branch_weights", i32 100, i32 1}
