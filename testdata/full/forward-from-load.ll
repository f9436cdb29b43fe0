; A narrow load is cut from a wider one, unless other bytes could make that poison.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @use(...) nounwind willreturn memory(inaccessiblemem: readwrite)

; CHECK-LABEL: @defined(
; CHECK: [[R:%.+]] = trunc i32 %wide to i8
; CHECK-NEXT: @use(i32 %wide, i8 [[R]])
define void @defined(ptr %p) {
  %wide = load i32, ptr %p, !noundef !0
  %narrow = load i8, ptr %p
  call void (...) @use(i32 %wide, i8 %narrow)
  ret void
}

; CHECK-LABEL: @may_be_poison(
; CHECK: %narrow = load i8
define void @may_be_poison(ptr %p) {
  %wide = load i32, ptr %p
  %narrow = load i8, ptr %p
  call void (...) @use(i32 %wide, i8 %narrow)
  ret void
}

!0 = !{}
