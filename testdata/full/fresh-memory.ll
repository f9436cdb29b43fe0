; New objects hold zeros or nothing, until something may have written them.
; REQUIRES: llvm-22
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @use(...) nounwind willreturn memory(inaccessiblemem: readwrite)
declare noalias ptr @zeroed(i64) allockind("alloc,zeroed") allocsize(0)
declare noalias ptr @unknown(i64)
declare void @fill(ptr)

; CHECK-LABEL: @heap(
; CHECK: @use(i32 0, i32 %b, i32 %c)
define void @heap() {
  %p = call noalias ptr @zeroed(i64 4)
  %a = load i32, ptr %p
  call void @fill(ptr %p)
  %b = load i32, ptr %p
  %q = call noalias ptr @unknown(i64 4)
  %c = load i32, ptr %q
  call void (...) @use(i32 %a, i32 %b, i32 %c)
  ret void
}

; CHECK-LABEL: @stack(
; CHECK: @use(i32 undef, i32 %b, i32 undef)
define void @stack() {
  %p = alloca i32
  call void @llvm.lifetime.start.p0(ptr %p)
  %a = load i32, ptr %p
  call void @fill(ptr %p)
  %b = load i32, ptr %p
  call void @llvm.lifetime.end.p0(ptr %p)
  call void @llvm.lifetime.start.p0(ptr %p)
  %c = load i32, ptr %p
  call void (...) @use(i32 %a, i32 %b, i32 %c)
  ret void
}

; What makes an allocator may be said on its declaration alone.
declare noalias ptr @zeroed_block(i64) allockind("alloc,zeroed") allocsize(0) memory(inaccessiblemem: readwrite)

; CHECK-LABEL: @declared_allocator(
; CHECK: ret i32 0
define i32 @declared_allocator() {
  %block = call ptr @zeroed_block(i64 16)
  %first = load i32, ptr %block
  ret i32 %first
}
