; The store is to the last lane, at an offset that LLVM reports with the wrong sign.
; RUN: herbrand-gvn --model full %s | FileCheck %s
; CHECK-COUNT-2: load <

define i8 @huge(ptr %p) {
  %q = call ptr @llvm.launder.invariant.group.p0(ptr %p)
  %x = getelementptr i8, ptr %q, i64 4194304
  %a = load <524289 x i64>, ptr %p, align 8
  store i64 5, ptr %x
  %b = load <524289 x i64>, ptr %p, align 8
  %ea = extractelement <524289 x i64> %a, i32 524288
  %eb = extractelement <524289 x i64> %b, i32 524288
  %d = sub i64 %eb, %ea
  %r = trunc i64 %d to i8
  ret i8 %r
}
