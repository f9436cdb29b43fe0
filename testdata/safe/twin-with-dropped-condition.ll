; %v has the term of %w, but is poison if %c is.
; RUN: herbrand-gvn --model full %s | FileCheck %s
; CHECK-NOT: ret half %v

define half @f(i1 %k, i1 %m, i1 %c, half %x, half %y, ptr %p) {
entry:
  store half %y, ptr %p
  %y1 = load half, ptr %p
  br i1 %k, label %B, label %A
A:
  %a = fadd half %x, %y
  %a2 = fadd half %y1, %x
  br i1 %m, label %B, label %C
B:
  %b = fadd half %x, %y
  ret half %b
C:
  %v = select nsz i1 %c, half %a, half %a2
  %w = fadd half %x, %y1
  ret half %w
}
