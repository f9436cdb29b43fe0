; Bytes of an integer have no provenance.
; RUN: herbrand-gvn --model full %s | FileCheck %s

@g = global i32 0

; CHECK-LABEL: @load(
; CHECK: load ptr
define ptr @load(ptr %p) {
  store i64 ptrtoint (ptr @g to i64), ptr %p
  %v = load ptr, ptr %p
  ret ptr %v
}

; CHECK-LABEL: @store(
; CHECK: store ptr inttoptr
define void @store(ptr %p) {
  call void @llvm.memset.p0.i64(ptr %p, i8 0, i64 8, i1 false)
  store i64 4096, ptr %p
  store ptr inttoptr (i64 4096 to ptr), ptr %p
  ret void
}
