; A return attribute makes the first call poison for some results. The calls may be
; merged only if the survivor promises no more than the second call did.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @strict.i32(i32)
declare void @plain.i32(i32)
declare void @strict.ptr(ptr)
declare void @plain.ptr(ptr)
declare i32 @llvm.cttz.i32(i32, i1)
declare ptr @lookup(i32) nounwind willreturn memory(none)

; CHECK-LABEL: @bounded(
; CHECK: [[V:%[^ ,)]+]] = call {{(range.i32 0, 33. )?}}i32 @llvm.cttz{{[[:print:][:space:]]*}}@plain.i32(i32 [[V]])
define void @bounded(i32 %bits) {
  %small = call range(i32 0, 8) i32 @llvm.cttz.i32(i32 %bits, i1 false)
  call void @strict.i32(i32 %small)
  %any = call i32 @llvm.cttz.i32(i32 %bits, i1 false)
  call void @plain.i32(i32 %any)
  ret void
}

; CHECK-LABEL: @present(
; CHECK: [[V:%[^ ,)]+]] = call ptr @lookup{{[[:print:][:space:]]*}}@plain.ptr(ptr [[V]])
define void @present(i32 %key) {
  %found = call nonnull ptr @lookup(i32 %key)
  call void @strict.ptr(ptr %found)
  %maybe = call ptr @lookup(i32 %key)
  call void @plain.ptr(ptr %maybe)
  ret void
}
