; Algebra on types that do not fit a machine word.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @use(...) nounwind willreturn memory(inaccessiblemem: readwrite)

; CHECK-LABEL: @lanes(
; CHECK: @use(<2 x i1> %a, <2 x i1> %a, <2 x i1> {{splat .i1 true.|<i1 true, i1 true>}})
define void @lanes(<2 x i8> %x, <2 x i8> %y) {
  %a = icmp ult <2 x i8> %x, %y
  %b = icmp ugt <2 x i8> %y, %x
  %same = icmp eq <2 x i8> %x, %x
  call void (...) @use(<2 x i1> %a, <2 x i1> %b, <2 x i1> %same)
  ret void
}

; CHECK-LABEL: @wide(
; CHECK: @use(i128 %a, i128 %a, i128 %far)
define void @wide(i128 %x) {
  %a = add i128 %x, 1
  %b = add i128 1, %x
  %far = add i128 %x, 18446744073709551617
  call void (...) @use(i128 %a, i128 %b, i128 %far)
  ret void
}
