; All three pointers may be one. The write-back turns the memory back into a
; `count`, so it must stay, and the last load must not see the first store.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @retag(
; CHECK-COUNT-3: store i32
; CHECK: [[V:%[^ ,)]+]] = load i32
; CHECK: ret i32 [[V]]
define i32 @retag(ptr %a, ptr %b, ptr %c) {
  store i32 10, ptr %a, align 4, !tbaa !0
  store i32 20, ptr %b, align 4, !tbaa !1
  %held = load i32, ptr %c, align 4, !tbaa !1
  store i32 %held, ptr %c, align 4, !tbaa !0
  %last = load i32, ptr %a, align 4, !tbaa !0
  ret i32 %last
}

!0 = !{!2, !2, i64 0}
!1 = !{!3, !3, i64 0}
!2 = !{!"count", !4, i64 0}
!3 = !{!"handle", !4, i64 0}
!4 = !{!"types"}
