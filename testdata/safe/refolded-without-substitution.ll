; Under the test, %a may be taken for a constant. But %v keeps the operand %a once %m is a phi.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @undefined(
; CHECK: ret i8 %w
define i8 @undefined(i1 %c, i8 noundef %x, i8 noundef %y, i8 noundef %z, i8 %n, i4 %n4, ptr %p, ptr %q) {
e: br i1 %c, label %l, label %r
l: store i8 %x, ptr %p
 br label %j
r: store i8 %y, ptr %p
 br label %j
j: %m = load i8, ptr %p
 %k = icmp eq i8 %m, 127
 %s = select i1 %k, i8 undef, i8 %n
 %b = icmp ult i8 %s, 15
 %a = select i1 %b, i8 3, i8 9
 br i1 %k, label %t, label %o
t: %v = sub i8 %a, %z
 store i8 %v, ptr %q
 %w = sub i8 9, %z
 ret i8 %w
o: ret i8 %a
}

; CHECK-LABEL: @out_of_range(
; CHECK: ret i8 %w
define i8 @out_of_range(i1 %c, i8 noundef %x, i8 noundef %y, i8 noundef %z, i8 %n, i4 %n4, ptr %p, ptr %q) {
e: br i1 %c, label %l, label %r
l: store i8 %x, ptr %p
 br label %j
r: store i8 %y, ptr %p
 br label %j
j: %m = load i8, ptr %p
 %k = icmp eq i8 %m, 127
 %a = call i8 @llvm.umax.i8(i8 range(i8 0, 50) %m, i8 15)
 br i1 %k, label %t, label %o
t: %v = sub i8 %a, %z
 store i8 %v, ptr %q
 %w = sub i8 127, %z
 ret i8 %w
o: ret i8 %a
}
