; Each token stands for itself, and code around tokens is numbered as usual.
; RUN: herbrand-gvn %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare i32 @lanes(i32) convergent nounwind willreturn memory(none)
declare void @use(...)

; CHECK-LABEL: @anchors(
; CHECK: %x = call i32 @lanes(i32 %sum) [ "convergencectrl"(token %one) ]
; CHECK-NEXT: %two = call token
; CHECK-NEXT: %y = call i32 @lanes(i32 %sum) [ "convergencectrl"(token %two) ]
; CHECK-NEXT: @use(i32 %x, i32 %y)
define void @anchors(i32 %a) convergent {
  %one = call token @llvm.experimental.convergence.anchor()
  %sum = add i32 %a, 1
  %x = call i32 @lanes(i32 %sum) [ "convergencectrl"(token %one) ]
  %two = call token @llvm.experimental.convergence.anchor()
  %sum.again = add i32 %a, 1
  %y = call i32 @lanes(i32 %sum.again) [ "convergencectrl"(token %two) ]
  call void (...) @use(i32 %x, i32 %y)
  ret void
}
