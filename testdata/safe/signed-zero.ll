; Positive and negative zero compare equal but are different values. Neither
; comparison allows one operand to be substituted for the other.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @pair.real(float, float)

; CHECK-LABEL: @against_zero(
; CHECK-SAME: float [[U:%[^ ,)]+]])
; CHECK: call void @pair.real(float [[U]],
define void @against_zero(float %w) {
entry:
  %zero = fcmp oeq float %w, 0.0
  br i1 %zero, label %equal, label %done
equal:
  call void @pair.real(float %w, float 1.0)
  br label %done
done:
  ret void
}

; CHECK-LABEL: @against_each_other(
; CHECK-SAME: float [[U:%[^ ,)]+]], float [[V:%[^ ,)]+]])
; CHECK: call void @pair.real(float [[U]], float [[V]])
define void @against_each_other(float %u, float %v) {
entry:
  %differ = fcmp une float %u, %v
  br i1 %differ, label %done, label %equal
equal:
  call void @pair.real(float %u, float %v)
  br label %done
done:
  ret void
}
