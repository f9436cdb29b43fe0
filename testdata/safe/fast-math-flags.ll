; Fast-math flags permit poison or a different result. Each pair may be left alone
; or merged without the flags, but the plain use must never see them.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @strict.double(double)
declare void @plain.double(double)
declare void @strict.i1(i1)
declare void @plain.i1(i1)

; CHECK-LABEL: @no_specials(
; CHECK: [[V:%[^ ,)]+]] = fadd double {{[[:print:][:space:]]*}}@plain.double(double [[V]])
define void @no_specials(double %p, double %q) {
  %no_specials.strict = fadd nnan ninf double %p, %q
  call void @strict.double(double %no_specials.strict)
  %no_specials.plain = fadd double %p, %q
  call void @plain.double(double %no_specials.plain)
  ret void
}

; CHECK-LABEL: @any_zero(
; CHECK: [[V:%[^ ,)]+]] = fsub double {{[[:print:][:space:]]*}}@plain.double(double [[V]])
define void @any_zero(double %p, double %q) {
  %any_zero.strict = fsub nsz double %p, %q
  call void @strict.double(double %any_zero.strict)
  %any_zero.plain = fsub double %p, %q
  call void @plain.double(double %any_zero.plain)
  ret void
}

; CHECK-LABEL: @rewritable(
; CHECK: [[V:%[^ ,)]+]] = fdiv double {{[[:print:][:space:]]*}}@plain.double(double [[V]])
define void @rewritable(double %p, double %q) {
  %rewritable.strict = fdiv reassoc arcp contract afn double %p, %q
  call void @strict.double(double %rewritable.strict)
  %rewritable.plain = fdiv double %p, %q
  call void @plain.double(double %rewritable.plain)
  ret void
}

; CHECK-LABEL: @compare(
; CHECK: [[V:%[^ ,)]+]] = fcmp olt {{[[:print:][:space:]]*}}@plain.i1(i1 [[V]])
define void @compare(double %p, double %q) {
  %compare.strict = fcmp nnan olt double %p, %q
  call void @strict.i1(i1 %compare.strict)
  %compare.plain = fcmp olt double %p, %q
  call void @plain.i1(i1 %compare.plain)
  ret void
}
