; @map may be what makes the memory readable.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK: call void @map(ptr %p)
; CHECK-NEXT: %b = load
declare void @map(ptr) nounwind willreturn
define i32 @f(i1 %c, ptr %p) {
e: br i1 %c, label %l, label %j
l: %a = load i32, ptr %p
 br label %j
j: %u = phi i32 [%a,%l],[0,%e]
 call void @map(ptr %p)
 %b = load i32, ptr %p, !tbaa !0
 %s = add i32 %u, %b
 ret i32 %s
}
!0 = !{!1,!1,i64 0,i64 1}
!1 = !{!"int",!2,i64 0}
!2 = !{!"root"}
