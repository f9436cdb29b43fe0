; A pointer made from an integer may reach an object, and null may not.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-NOT: null
; CHECK: ret i8
define i8 @f(i64 %k) {
  %zero = getelementptr i8, ptr inttoptr (i64 16 to ptr), i64 -16
  %p = getelementptr i8, ptr %zero, i64 %k
  %x = load i8, ptr %p
  ret i8 %x
}
