; Each call promises to initialize more than alias analysis says that it writes.
; REQUIRES: llvm-22
; RUN: herbrand-gvn --model full %s | FileCheck %s
; CHECK-COUNT-6: store i8 1

target triple = "x86_64-unknown-linux-gnu"
declare ptr @strncpy(ptr, ptr, i64) nounwind willreturn memory(argmem: readwrite)
define void @masked(ptr %p, <2 x i8> %v, <2 x i1> %m) {
  %q = getelementptr i8, ptr %p, i64 4
  store i8 1, ptr %q
  call void @llvm.masked.store.v2i8.p0(<2 x i8> %v, ptr initializes((0, 8)) %p, <2 x i1> %m)
  store i8 1, ptr %q
  ret void
}
define void @atomic(ptr %p) {
  %q = getelementptr i8, ptr %p, i64 4
  store i8 1, ptr %q
  call void @llvm.memset.element.unordered.atomic.p0.i64(ptr align 1 initializes((4, 8)) %p, i8 0, i64 2, i32 1)
  store i8 1, ptr %q
  ret void
}
define void @library(ptr %p, ptr noalias %s) {
  %q = getelementptr i8, ptr %p, i64 4
  store i8 1, ptr %q
  call ptr @strncpy(ptr initializes((0, 8)) %p, ptr %s, i64 2)
  store i8 1, ptr %q
  ret void
}
