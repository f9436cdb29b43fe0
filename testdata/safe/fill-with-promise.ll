; The first fill writes poison where %b is out of range.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @ranged(
; CHECK-COUNT-2: call void @llvm.memset
define void @ranged(ptr %p, i8 %b) {
  call void @llvm.memset.p0.i64(ptr %p, i8 range(i8 0, 2) %b, i64 4, i1 false)
  call void @llvm.memset.p0.i64(ptr %p, i8 %b, i64 4, i1 false)
  ret void
}
