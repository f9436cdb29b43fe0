; The bytes that the fill promises to initialize, and does not, become undefined.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @beyond(
; CHECK-COUNT-2: store i32 1
define void @beyond(ptr %p) {
  %q = getelementptr i8, ptr %p, i64 8
  store i32 1, ptr %q
  call void @llvm.memset.p0.i64(ptr initializes((0,16)) %p, i8 0, i64 4, i1 false)
  store i32 1, ptr %q
  ret void
}
