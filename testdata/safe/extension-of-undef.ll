; Each use of %m may see another number, so %n may be negative.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @f(
; CHECK: ret i8 %z
define i8 @f(i1 %c, i4 %y, ptr %p) {
  %u = select i1 %c, i4 undef, i4 %y
  %m = and i4 %u, 3
  %l = call i4 @llvm.smin.i4(i4 %m, i4 1)
  %n = sub i4 %m, %l
  %s = sext i4 %n to i8
  store i8 %s, ptr %p
  %z = zext i4 %n to i8
  ret i8 %z
}
