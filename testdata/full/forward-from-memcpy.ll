; A load from a copy gives what the source held when it was copied.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @clobber() nounwind willreturn

; CHECK-LABEL: @source_changes_later(
; CHECK: ret i32 %x
define i32 @source_changes_later(ptr noalias %to, ptr %from, i32 %x) {
  store i32 %x, ptr %from
  call void @llvm.memcpy.p0.p0.i64(ptr %to, ptr %from, i64 8, i1 false)
  store i32 0, ptr %from
  %copied = load i32, ptr %to
  ret i32 %copied
}

; CHECK-LABEL: @source_changes_earlier(
; CHECK: ret i32 %copied
define i32 @source_changes_earlier(ptr noalias %to, ptr %from, i32 %x) {
  store i32 %x, ptr %from
  call void @clobber()
  call void @llvm.memcpy.p0.p0.i64(ptr %to, ptr %from, i64 8, i1 false)
  %copied = load i32, ptr %to
  ret i32 %copied
}
