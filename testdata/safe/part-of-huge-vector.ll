; No integer type is as wide as this vector.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK: %n = load i8
define i8 @f(ptr %p, ptr %o) {
  %w = load <1048576 x i16>, ptr %p, align 1, !noundef !0
  %n = load i8, ptr %p
  store <1048576 x i16> %w, ptr %o, align 1
  ret i8 %n
}
!0 = !{}
