; A load may take undefined bytes for zeros, but a store of zeros over them is not silent.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @use(...) nounwind willreturn memory(inaccessiblemem: readwrite)

@half = constant { i32, i32 } { i32 0, i32 undef }

; CHECK-LABEL: @copied(
; CHECK: store i64 0
define void @copied(ptr %p) {
  call void @llvm.memcpy.p0.p0.i64(ptr %p, ptr @half, i64 8, i1 false)
  store i64 0, ptr %p
  ret void
}

; CHECK-LABEL: @poison_lane(
; CHECK: store i64 0
define void @poison_lane() {
  %p = alloca i64
  store <2 x i32> <i32 0, i32 poison>, ptr %p
  store i64 0, ptr %p
  call void (...) @use(ptr %p)
  ret void
}

; CHECK-LABEL: @read_between(
; CHECK: store i64 0
define i64 @read_between(ptr %p) {
  call void @llvm.memcpy.p0.p0.i64(ptr %p, ptr @half, i64 8, i1 false)
  %seen = load i64, ptr %p
  store i64 0, ptr %p
  ret i64 %seen
}
