; A store of what memory holds already is removed.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @repeated(
; CHECK-NEXT: store i32 %x
; CHECK-NEXT: ret void
define void @repeated(ptr %p, i32 %x) {
  store i32 %x, ptr %p
  store i32 %x, ptr %p
  ret void
}

; CHECK-LABEL: @after_memset(
; CHECK-NOT: store
; CHECK: ret void
define void @after_memset(ptr %p) {
  call void @llvm.memset.p0.i64(ptr %p, i8 0, i64 8, i1 false)
  store i32 0, ptr %p
  ret void
}

; CHECK-LABEL: @restores(
; CHECK: store i32 %old, ptr %p
define void @restores(ptr %p, ptr %q) {
  %old = load i32, ptr %p
  store i32 0, ptr %q
  store i32 %old, ptr %p
  ret void
}

; CHECK-LABEL: @observable(
; CHECK: store volatile i32 %old
; CHECK-NEXT: store atomic i32 %old
define void @observable(ptr %p) {
  %old = load i32, ptr %p
  store volatile i32 %old, ptr %p
  store atomic i32 %old, ptr %p release, align 4
  ret void
}
