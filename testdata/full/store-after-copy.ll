; The copy has already put 9 in that field, so the second store must go.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @clone_with_mode(
; CHECK: call void @llvm.memcpy
; CHECK-NOT: store
; CHECK: ret void
define void @clone_with_mode(ptr noalias %old, ptr noalias %new) {
  %old.mode = getelementptr i8, ptr %old, i64 8
  store i32 9, ptr %old.mode, align 4
  call void @llvm.memcpy.p0.p0.i64(ptr %new, ptr %old, i64 40, i1 false)
  %new.mode = getelementptr i8, ptr %new, i64 8
  store i32 9, ptr %new.mode, align 4
  ret void
}
