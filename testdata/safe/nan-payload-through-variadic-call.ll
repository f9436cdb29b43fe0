; The first call passes no float, but a later one shows the bits of a NaN.
; RUN: herbrand-gvn --model full %s | FileCheck %s
; CHECK-NOT: ret i32 536870912



define void @nop() noinline { ret void }
define i32 @nan(i1 %c, ptr %p, double %y, double %a0, double %a1) noinline {
entry:
  %first = call i32 (i32, ...) @bits(i32 0, i32 0)
  store volatile i32 %first, ptr %p
  br i1 %c, label %b0, label %b1
b0:
  %r0 = fadd double %a0, %y
  %i0 = call i32 (i32, ...) @bits(i32 1, double %r0)
  br label %j
b1:
  %r1 = fadd double %a1, %y
  %i1 = call i32 (i32, ...) @bits(i32 1, double %r1)
  br label %j
j:
  %P = phi double [%a0, %b0], [%a1, %b1]
  %Q = phi i32 [%i0, %b0], [%i1, %b1]
  call void @nop()
  %z = icmp eq i32 %Q, 536870912
  br i1 %z, label %t, label %e, !prof !0
t:
  call void @nop()
  %s = fadd double %y, %P
  store volatile double %y, ptr %p
  store volatile double %P, ptr %p
  store double %s, ptr %p
  %i = call i32 (i32, ...) @bits(i32 1, double %s)
  ret i32 %i
e:
  store double %P, ptr %p
  %k = add i32 0, 0
  ret i32 %k
}
define i32 @main() {
  %p = alloca double
  %r = call i32 @nan(i1 true, ptr %p, double 0x7FF8000040000000, double 0x7FF8000020000000, double 1.0)
  %m = load i32, ptr %p
  %d = icmp ne i32 %r, %m
  %x = zext i1 %d to i32
  ret i32 %x
}
!0 = !{!"branch_weights", i32 1, i32 2000}
define i32 @bits(i32 %n, ...) noinline memory(none) nounwind willreturn {
 %ap = alloca [24 x i8], align 8
 %z = icmp eq i32 %n, 0
 br i1 %z, label %no, label %yes
no: ret i32 0
yes:
 call void @llvm.va_start(ptr %ap)
 %x = va_arg ptr %ap, double
 call void @llvm.va_end(ptr %ap)
 %b = bitcast double %x to i64
 %r = trunc i64 %b to i32
 ret i32 %r
}
