; In C and C++ a store gives memory a new type, so stores with unrelated type tags may overlap.
; The last one here restores what the second has overwritten.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @reused(
; CHECK: store float
; CHECK-NEXT: store i32 1
define void @reused(ptr %p, ptr %q) {
  store i32 1, ptr %p, !tbaa !3
  store float 2.0, ptr %q, !tbaa !4
  store i32 1, ptr %p, !tbaa !3
  ret void
}

!0 = !{!"root"}
!1 = !{!"int", !0, i64 0}
!2 = !{!"float", !0, i64 0}
!3 = !{!1, !1, i64 0}
!4 = !{!2, !2, i64 0}
