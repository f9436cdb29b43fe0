; The load has its value from a store that gave the pointer away less freely, or had another type.
; RUN: herbrand-gvn --model full %s | FileCheck %s

@slot = global ptr null

declare void @g()

; CHECK-LABEL: @captures(
; CHECK-COUNT-2: store ptr %a
define i32 @captures() {
 %a = alloca i32
 store i32 1, ptr %a
 store ptr %a, ptr @slot, !captures !0
 %x = load ptr, ptr @slot
 store ptr %a, ptr @slot
 call void @g()
 %r = load i32, ptr %a
 ret i32 %r
}

; CHECK-LABEL: @type(
; CHECK-COUNT-2: store i32 %v
define i32 @type(ptr %p, i32 %v) alwaysinline {
 store i32 %v, ptr %p, !tbaa !5
 %x = load i32, ptr %p
 store i32 %v, ptr %p
 ret i32 %x
}

!0 = !{!"address"}
!1 = !{!"char", !{!"root"}, i64 0}
!3 = !{!"other", !1, i64 0}
!5 = !{!3, !3, i64 0}
