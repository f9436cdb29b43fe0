; With !fpmath %s may be either of two numbers, and both uses must see the same.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK: ret float %s
declare void @use(float)
define float @f(i32 %n) {
  %s = sitofp i32 %n to float, !fpmath !0
  call void @use(float %s)
  %c = icmp eq i32 %n, 16777219
  br i1 %c, label %t, label %o
t:
  ret float %s
o:
  ret float 0.0
}
!0 = !{float 2.5}
