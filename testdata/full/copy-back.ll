; Nothing has changed the saved bytes, so copying them back must go.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @save_and_restore(
; CHECK-SAME: ptr [[C:%[^ ,)]+]])
; CHECK-NOT: call void @llvm.mem{{[a-z0-9.]*}}(ptr [[C]],
; CHECK: ret void
define void @save_and_restore(ptr %context) {
  %saved = alloca [96 x i8], align 8
  call void @llvm.memcpy.p0.p0.i64(ptr %saved, ptr %context, i64 96, i1 false)
  %flag = getelementptr i8, ptr %context, i64 96
  store i8 3, ptr %flag, align 1
  call void @llvm.memcpy.p0.p0.i64(ptr %context, ptr %saved, i64 96, i1 false)
  ret void
}
