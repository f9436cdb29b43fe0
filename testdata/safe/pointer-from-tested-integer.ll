; %p may reach any exposed object, and null reaches none.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @zero(
; CHECK: getelementptr i8, ptr %p
define i8 @zero(i64 %x, i64 %k) {
e: %p = inttoptr i64 %x to ptr
 %c = icmp eq i64 %x, 0
 br i1 %c, label %a, label %b
a: %q = getelementptr i8, ptr %p, i64 %k
 %v = load i8, ptr %q
 ret i8 %v
b: ret i8 0
}
