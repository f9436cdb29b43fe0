; The store makes undef of the padding byte, which was poison.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK: store { i8, i32 } %v
define i8 @f(ptr %p) {
  %padding = getelementptr i8, ptr %p, i64 1
  store i8 poison, ptr %padding
  %v = load { i8, i32 }, ptr %p
  store { i8, i32 } %v, ptr %p
  %r = load i8, ptr %padding
  ret i8 %r
}
