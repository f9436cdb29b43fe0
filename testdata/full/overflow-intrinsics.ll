; The first result of an overflow intrinsic is that of the plain operator.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @use(...) nounwind willreturn memory(inaccessiblemem: readwrite)

; CHECK-LABEL: @sum(
; CHECK: @use(i32 %checked, i32 %checked)
define void @sum(i32 %x, i32 %y) {
  %pair = call { i32, i1 } @llvm.sadd.with.overflow.i32(i32 %x, i32 %y)
  %checked = extractvalue { i32, i1 } %pair, 0
  %plain = add i32 %y, %x
  call void (...) @use(i32 %checked, i32 %plain)
  ret void
}

; CHECK-LABEL: @loses_its_flag(
; CHECK: %plain = mul i32 %x, %y
; CHECK: @use(i32 %plain, i32 %plain)
define void @loses_its_flag(i32 %x, i32 %y) {
  %plain = mul nsw i32 %x, %y
  %pair = call { i32, i1 } @llvm.smul.with.overflow.i32(i32 %x, i32 %y)
  %checked = extractvalue { i32, i1 } %pair, 0
  call void (...) @use(i32 %plain, i32 %checked)
  ret void
}

; CHECK-LABEL: @overflow_bits_differ(
; CHECK: @use(i1 %signed, i1 %unsigned)
define void @overflow_bits_differ(i32 %x, i32 %y) {
  %s = call { i32, i1 } @llvm.sadd.with.overflow.i32(i32 %x, i32 %y)
  %u = call { i32, i1 } @llvm.uadd.with.overflow.i32(i32 %x, i32 %y)
  %signed = extractvalue { i32, i1 } %s, 1
  %unsigned = extractvalue { i32, i1 } %u, 1
  call void (...) @use(i1 %signed, i1 %unsigned)
  ret void
}
