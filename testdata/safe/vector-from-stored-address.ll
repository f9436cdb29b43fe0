; The bytes of an address are no vector of numbers that LLVM knows.
; RUN: herbrand-gvn --model full %s | FileCheck %s

@g = global i8 0

; CHECK-LABEL: @halves(
; CHECK: load <2 x i32>
define <2 x i32> @halves(ptr %p) {
  store i64 ptrtoint (ptr @g to i64), ptr %p
  %v = load <2 x i32>, ptr %p
  ret <2 x i32> %v
}
