; The exact value is computed from its approximate twin, which then replaces it. The twin must
; lose its flag all the same.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @product(
; CHECK-NOT: nsz
; CHECK: ret half
define half @product(half noundef %x) {
entry:
  %a = fmul nsz half %x, 2.0
  %y = fadd half %a, 2.0
  %c = fcmp oeq half %y, 2.0
  br i1 %c, label %then, label %else
then:
  %b = fmul half %x, %y
  ret half %b
else:
  ret half 1.0
}

; CHECK-LABEL: @choice(
; CHECK-NOT: nsz
; CHECK: ret half
define half @choice(half noundef %a, half noundef %b, i8 noundef %i) {
entry:
  %c = icmp eq i8 %i, 1
  br i1 %c, label %l, label %j
l:
  br label %j
j:
  %p = phi nsz half [ %a, %l ], [ %b, %entry ]
  %t = fcmp oeq half %p, 0.0
  %y = zext i1 %t to i8
  br i1 %t, label %then, label %else
then:
  %n = icmp ne i8 %i, %y
  %s = select i1 %n, half %b, half %a
  ret half %s
else:
  ret half 1.0
}
