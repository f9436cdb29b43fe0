; Without !noundef, a broken !range or !nonnull only makes that one load poison.
; The loads may be merged only if the survivor drops the annotation.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @strict.i8(i8)
declare void @plain.i8(i8)
declare void @strict.ptr(ptr)
declare void @plain.ptr(ptr)

; CHECK-LABEL: @bounded(
; CHECK: [[V:%[^ ,)]+]] = load i8, ptr {{%[^ ,)]+}}, align 1{{[[:space:]]}}{{[[:print:][:space:]]*}}@plain.i8(i8 [[V]])
define void @bounded(ptr %cell) {
  %digit = load i8, ptr %cell, align 1, !range !0
  %byte = load i8, ptr %cell, align 1
  call void @strict.i8(i8 %digit)
  call void @plain.i8(i8 %byte)
  ret void
}

; CHECK-LABEL: @present(
; CHECK: [[V:%[^ ,)]+]] = load ptr, ptr {{%[^ ,)]+}}, align 8{{[[:space:]]}}{{[[:print:][:space:]]*}}@plain.ptr(ptr [[V]])
define void @present(ptr %cell) {
  %found = load ptr, ptr %cell, align 8, !nonnull !1
  %maybe = load ptr, ptr %cell, align 8
  call void @strict.ptr(ptr %found)
  call void @plain.ptr(ptr %maybe)
  ret void
}

!0 = !{i8 0, i8 10}
!1 = !{}
