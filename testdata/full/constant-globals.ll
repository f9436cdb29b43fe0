; A load from a constant gives its initialiser, unless the linker may choose another.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @use(...) nounwind willreturn memory(inaccessiblemem: readwrite)

@fixed = constant [2 x i32] [i32 3, i32 4]
@replaceable = weak constant i32 5
@variable = global i32 6

; CHECK-LABEL: @direct(
; CHECK: @use(i32 4, i32 %b, i32 %c)
define void @direct() {
  %at = getelementptr i32, ptr @fixed, i64 1
  %a = load i32, ptr %at
  %b = load i32, ptr @replaceable
  %c = load i32, ptr @variable
  call void (...) @use(i32 %a, i32 %b, i32 %c)
  ret void
}

; CHECK-LABEL: @copied(
; CHECK: ret i32 3
define i32 @copied(ptr %p) {
  call void @llvm.memcpy.p0.p0.i64(ptr %p, ptr @fixed, i64 8, i1 false)
  %first = load i32, ptr %p
  ret i32 %first
}
