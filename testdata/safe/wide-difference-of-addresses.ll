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

; If %p is null, this is 2^64 - 1.
; CHECK-LABEL: @may_wrap
; CHECK: ret i128 %x
define i128 @may_wrap(ptr %p) {
  %q = getelementptr i8, ptr %p, i64 -1
  %before = ptrtoint ptr %q to i128
  %start = ptrtoint ptr %p to i128
  %x = sub i128 %before, %start
  ret i128 %x
}

; CHECK-LABEL: @within_a_sum
; CHECK: ret i128 %x
define i128 @within_a_sum(ptr %p) {
  %q = getelementptr i8, ptr %p, i64 -1
  %before = ptrtoint ptr %q to i128
  %start = ptrtoint ptr %p to i128
  %sum = add i128 %before, 1
  %x = sub i128 %sum, %start
  ret i128 %x
}

; The cast may change the number.
; CHECK-LABEL: @other_address_space
; CHECK: ret i64 %x
define i64 @other_address_space(ptr %p) {
  %q = addrspacecast ptr %p to ptr addrspace(3)
  %there = ptrtoint ptr addrspace(3) %q to i64
  %here = ptrtoint ptr %p to i64
  %x = sub i64 %there, %here
  ret i64 %x
}
