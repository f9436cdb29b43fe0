; %third may be computed as %x * (1/3), which for 5 is not 5/3. It is still one value, so a
; branch that fixes %x may not fold one of its uses and leave the other. The strict division
; comes first only so that it is the first fdiv of the function.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @note(double)

; CHECK-LABEL: @thirds(
; CHECK: [[T:%[^ ,)]+]] = fdiv {{.*}}, 3.000000e+00
; CHECK: call void @note(double [[T]])
; CHECK: call void @note(double [[T]])
define double @thirds(double %x, double %a, double %b) {
entry:
  %exact = fdiv double %a, %b
  %third = fdiv arcp double %x, 3.0
  call void @note(double %third)
  %five = fcmp oeq double %x, 5.0
  br i1 %five, label %again, label %done
again:
  call void @note(double %third)
  br label %done
done:
  ret double %exact
}
