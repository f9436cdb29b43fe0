; Invariant memory keeps its content while it can be read. It may not be readable before a call.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @map(ptr) nounwind willreturn

; CHECK-LABEL: @mapped_late(
; CHECK: call void @map
; CHECK-NEXT: load i32
define i32 @mapped_late(i1 %c, ptr %p) {
entry:
  br i1 %c, label %early, label %join
early:
  %first = load i32, ptr %p
  br label %join
join:
  call void @map(ptr %p)
  %second = load i32, ptr %p, !invariant.load !0
  ret i32 %second
}

!0 = !{}
