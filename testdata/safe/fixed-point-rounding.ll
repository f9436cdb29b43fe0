; The product may round either way, and all its uses must see the same result.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @f(
; CHECK: ret i8 %x
define i8 @f(i8 %a, i8 %b, ptr %p) {
  %x = call i8 @llvm.smul.fix.i8(i8 %a, i8 3, i32 1)
  store i8 %x, ptr %p
  %c = icmp eq i8 %a, -1
  br i1 %c, label %t, label %e
t:
  ret i8 %x
e:
  ret i8 0
}
