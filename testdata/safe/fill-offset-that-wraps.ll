; The offsets are 2^32 - 1 apart, which in this address space is 1.
; RUN: herbrand-gvn --model full %s | FileCheck %s

target datalayout = "e-p:32:32"

; CHECK-LABEL: @fills(
; CHECK-COUNT-3: call void @llvm.memset
define void @fills(ptr %p) {
  %q = getelementptr i8, ptr %p, i32 2147483647
  %r = getelementptr i8, ptr %q, i32 1
  call void @llvm.memset.p0.i32(ptr %q, i8 1, i32 4, i1 false)
  call void @llvm.memset.p0.i32(ptr %r, i8 2, i32 1, i1 false)
  call void @llvm.memset.p0.i32(ptr %q, i8 1, i32 4, i1 false)
  ret void
}
