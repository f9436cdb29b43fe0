; A load and a store keep the bits of a number that x87 would not make itself.
; RUN: herbrand-gvn --model full %s | FileCheck %s
; CHECK-NOT: 0xK0001

define void @x87(ptr %p, ptr %o) {
  store {i80} {i80 9223372036854775809}, ptr %p
  %l = load x86_fp80, ptr %p
  store x86_fp80 %l, ptr %o
  ret void
}
