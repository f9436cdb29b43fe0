; An unknown operand bundle may write anywhere.
; RUN: herbrand-gvn --model full %s | FileCheck %s
; CHECK-NOT: ret i32 1

define i32 @bundle(ptr %p) {
  %q = getelementptr i8, ptr %p, i64 8
  store i32 1, ptr %q
  call void @llvm.memset.p0.i64(ptr %p, i8 0, i64 8, i1 false) [ "x"() ]
  %r = load i32, ptr %q
  ret i32 %r
}
