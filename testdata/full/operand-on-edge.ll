; A copy above a branch cannot use a value that stands on one of its edges.
; RUN: herbrand-gvn --model full %s | FileCheck %s
; CHECK: %t.pre = add

target triple = "x86_64-unknown-linux-gnu"
declare i32 @f(i32) memory(read) nounwind willreturn
declare i32 @pure(i32) memory(none) nounwind willreturn
!0 = !{}
define i32 @t4(i32 %s, i32 %x, i32 %y, i32 %z, i32 %k, i1 %b, i1 %b2) {
entry:
 switch i32 %s, label %A [i32 1, label %B i32 2, label %C i32 3, label %D], !prof !{!"branch_weights", i32 4, i32 1, i32 48, i32 8}
A:
 %t1 = add i32 %x, %k
 %f1 = call i32 @f(i32 %t1)
 br label %J2
B:
 br i1 %b, label %J2, label %O
O:
 %t2 = add i32 %x, %k, !foo !0
 %f2 = call i32 @f(i32 %t2)
 ret i32 %f2
J2:
 %m = phi i32 [%f1,%A],[0,%B]
 %t = add i32 %x, %k
 %m2 = mul i32 %m, %t
 br label %J3
C:
 %q2 = add i32 %z, 9
 br i1 %b2, label %J3, label %X
X:
 ret i32 0
D:
 %td = add i32 %y, %k
 %fd = call i32 @f(i32 %td)
 br label %J3
J3:
 %ph = phi i32 [%x,%J2],[%z,%C],[%y,%D]
 %o = phi i32 [%m2,%J2],[%q2,%C],[%fd,%D]
 %a = add i32 %ph, %k
 %l = call i32 @f(i32 %a)
 %r = xor i32 %l, %o
 ret i32 %r
}
