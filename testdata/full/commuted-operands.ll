; Each pair differs only in the order of operands that commute (with the predicate
; mirrored for the comparison), so each must become one value.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @pair(i32, i32)
declare void @pair.bit(i1, i1)
declare void @pair.real(double, double)
declare double @llvm.fma.f64(double, double, double)

; CHECK-LABEL: @either_order(
; CHECK: call void @pair(i32 [[V:%[^ ,)]+]], i32 [[V]])
; CHECK: call void @pair.bit(i1 [[W:%[^ ,)]+]], i1 [[W]])
; CHECK: call void @pair.real(double [[X:%[^ ,)]+]], double [[X]])
define void @either_order(i32 %p, i32 %q, double %u, double %v, double %w) {
entry:
  %pq = mul i32 %p, %q
  %qp = mul i32 %q, %p
  call void @pair(i32 %pq, i32 %qp)
  %below = icmp ult i32 %p, %q
  %above = icmp ugt i32 %q, %p
  call void @pair.bit(i1 %below, i1 %above)
  %uv = call double @llvm.fma.f64(double %u, double %v, double %w)
  %vu = call double @llvm.fma.f64(double %v, double %u, double %w)
  call void @pair.real(double %uv, double %vu)
  ret void
}
