; LLVM's folder makes 2^64 - 1 of this difference, which is -1.
; RUN: herbrand-gvn --model full %s | FileCheck %s

@g = global [8 x i8] zeroinitializer

; CHECK-LABEL: @wider_than_a_pointer
; CHECK: ret i128 %x
define i128 @wider_than_a_pointer() {
  %x = sub i128 ptrtoint (ptr getelementptr (i8, ptr @g, i64 -1) to i128), ptrtoint (ptr @g to i128)
  ret i128 %x
}

; CHECK-LABEL: @as_wide_as_a_pointer
; CHECK: ret i64 -1
define i64 @as_wide_as_a_pointer() {
  %x = sub i64 ptrtoint (ptr getelementptr (i8, ptr @g, i64 -1) to i64), ptrtoint (ptr @g to i64)
  ret i64 %x
}
