; Each call needs only its first operand to be defined, so neither can be done for both.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @use(i8)

; CHECK-LABEL: @minimum(
; CHECK: %m = call
; CHECK: %n = call
define i8 @minimum(i1 %c, i8 %x, i8 %y) {
e: br i1 %c, label %a, label %b
a: %m = call i8 @llvm.umin.i8(i8 noundef %x, i8 %y)
 call void @use(i8 %m)
 ret i8 0
b: %n = call i8 @llvm.umin.i8(i8 noundef %y, i8 %x)
 ret i8 %n
}
