; LLVM's alias analysis takes none of these to change the memory.
; REQUIRES: llvm-22
; RUN: herbrand-gvn --model full %s | FileCheck %s

target triple = "x86_64-unknown-linux-gnu"

@data = global i32 0
@flag = global i32 0
declare ptr @strncpy(ptr, ptr, i64) memory(argmem: readwrite)

; CHECK-LABEL: @through_vector(
; CHECK: histogram
; CHECK-NEXT: store i32 1
define void @through_vector(ptr %p, <2 x ptr> %v) {
  store i32 1, ptr %p
  call void @llvm.experimental.vector.histogram.add.v2p0.i32(<2 x ptr> %v, i32 1, <2 x i1> splat (i1 true))
  store i32 1, ptr %p
  ret void
}

; CHECK-LABEL: @read_through_vector(
; CHECK: %r = sub <2 x i32> %a, %b
define <2 x i32> @read_through_vector(<2 x ptr> %v) {
  %a = call <2 x i32> @llvm.masked.gather.v2i32.v2p0(<2 x ptr> %v, <2 x i1> splat (i1 true), <2 x i32> poison)
  call void @llvm.experimental.vector.histogram.add.v2p0.i32(<2 x ptr> %v, i32 1, <2 x i1> splat (i1 true))
  %b = call <2 x i32> @llvm.masked.gather.v2i32.v2p0(<2 x ptr> %v, <2 x i1> splat (i1 true), <2 x i32> poison)
  %r = sub <2 x i32> %a, %b
  ret <2 x i32> %r
}

; CHECK-LABEL: @acquires_on_failure(
; CHECK: ret i32 %v
define i32 @acquires_on_failure() {
  store i32 1, ptr @data
  %r = cmpxchg ptr @flag, i32 0, i32 0 monotonic acquire
  %v = load i32, ptr @data
  ret i32 %v
}

; CHECK-LABEL: @dead_beyond_length(
; CHECK: call ptr @strncpy
; CHECK-NEXT: store i32 1
define void @dead_beyond_length(ptr %p, ptr noalias %s) {
  %q = getelementptr i8, ptr %p, i64 8
  store i32 1, ptr %q
  call ptr @strncpy(ptr dead_on_return %p, ptr readonly %s, i64 2)
  store i32 1, ptr %q
  ret void
}

declare i32 @bcmp(ptr, ptr, i64) memory(argmem: readwrite)

; CHECK-LABEL: @dead_after_comparing(
; CHECK: call i32 @bcmp
; CHECK-NEXT: store i32 1
define i32 @dead_after_comparing(ptr %p, ptr noalias %s) {
  %q = getelementptr i8, ptr %p, i64 8
  store i32 1, ptr %q
  %r = call i32 @bcmp(ptr dead_on_return %p, ptr %s, i64 2)
  store i32 1, ptr %q
  ret i32 %r
}
