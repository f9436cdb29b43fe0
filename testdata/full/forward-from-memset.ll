; A load within filled memory repeats the byte.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @use(...) nounwind willreturn memory(inaccessiblemem: readwrite)

; CHECK-LABEL: @constant_byte(
; CHECK: @use(i16 257, i16 %straddling)
define void @constant_byte(ptr %p) {
  call void @llvm.memset.p0.i64(ptr %p, i8 1, i64 8, i1 false)
  %inside = load i16, ptr %p
  %last = getelementptr i8, ptr %p, i64 7
  %straddling = load i16, ptr %last, align 1
  call void (...) @use(i16 %inside, i16 %straddling)
  ret void
}

; CHECK-LABEL: @variable_byte(
; CHECK: [[WIDE:%.+]] = zext i8 %byte to i16
; CHECK-NEXT: [[R:%.+]] = mul i16 [[WIDE]], 257
; CHECK-NEXT: ret i16 [[R]]
define i16 @variable_byte(ptr %p, i8 %byte) {
  call void @llvm.memset.p0.i64(ptr %p, i8 %byte, i64 8, i1 false)
  %inside = load i16, ptr %p
  ret i16 %inside
}

; CHECK-LABEL: @unknown_length(
; CHECK: ret i16 %first
define i16 @unknown_length(ptr %p, i64 %length) {
  call void @llvm.memset.p0.i64(ptr %p, i8 1, i64 %length, i1 false)
  %first = load i16, ptr %p
  ret i16 %first
}
