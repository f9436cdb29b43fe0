; Commutative operators, mirrored compares, constants and LLVM's simplifier.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @use(...) nounwind willreturn memory(inaccessiblemem: readwrite)

; CHECK-LABEL: @exchanged(
; CHECK: @use(i32 %a, i32 %a, float %c, float %c, i32 %e, i32 %e, i1 %g, i1 %g)
define void @exchanged(i32 %x, i32 %y, float %u, float %v) {
  %a = mul i32 %x, %y
  %b = mul i32 %y, %x
  %c = fadd float %u, %v
  %d = fadd float %v, %u
  %e = call i32 @llvm.smax.i32(i32 %x, i32 %y)
  %f = call i32 @llvm.smax.i32(i32 %y, i32 %x)
  %g = icmp slt i32 %x, %y
  %h = icmp sgt i32 %y, %x
  call void (...) @use(i32 %a, i32 %b, float %c, float %d, i32 %e, i32 %f, i1 %g, i1 %h)
  ret void
}

; CHECK-LABEL: @order_matters(
; CHECK: @use(i32 %a, i32 %b, i1 %c, i1 %d)
define void @order_matters(i32 %x, i32 %y) {
  %a = sub i32 %x, %y
  %b = sub i32 %y, %x
  %c = icmp slt i32 %x, %y
  %d = icmp ugt i32 %y, %x
  call void (...) @use(i32 %a, i32 %b, i1 %c, i1 %d)
  ret void
}

; CHECK-LABEL: @simplified(
; CHECK-NEXT: ret i32 42
define i32 @simplified(i32 %x, i32 %y) {
  %a = and i32 %x, %y
  %b = and i32 %y, %x
  %zero = xor i32 %a, %b
  %product = mul i32 6, 7
  %sum = add i32 %zero, %product
  ret i32 %sum
}

; The difference is NaN for an infinity, and the sum is positive for a negative zero.
; CHECK-LABEL: @floats(
; CHECK: @use(float %difference, float %sum)
define void @floats(float %x) {
  %difference = fsub float %x, %x
  %sum = fadd float %x, 0.0
  call void (...) @use(float %difference, float %sum)
  ret void
}
