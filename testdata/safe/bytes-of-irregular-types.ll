; Bytes that LLVM cannot turn into a constant of these types without changing them.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @x87(
; CHECK: load x86_fp80
define void @x87(ptr %p, ptr %q) noinline {
  call void @llvm.memset.p0.i64(ptr %p, i8 1, i64 16, i1 false)
  %x = load x86_fp80, ptr %p
  store x86_fp80 %x, ptr %q
  ret void
}

; CHECK-LABEL: @odd_lanes(
; CHECK: load <2 x i12>
define <2 x i12> @odd_lanes(ptr %p) {
  store i16 4660, ptr %p
  %q = getelementptr i8, ptr %p, i64 2
  store i8 86, ptr %q
  %x = load <2 x i12>, ptr %p
  ret <2 x i12> %x
}
