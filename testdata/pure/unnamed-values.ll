; Values and blocks with no name are renumbered, and get none.
; RUN: herbrand-gvn %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | opt -passes=verify -disable-output

; CHECK-LABEL: @numbered(
; CHECK: %4 = mul i32 %1, %1
; CHECK: %6 = mul i32 %1, %1
; CHECK: %8 = phi i32
; CHECK-NEXT: %9 = add i32 %8, %8
; CHECK-NEXT: ret i32 %9
define i32 @numbered(i1 %0, i32 %1) {
  br i1 %0, label %3, label %6
3:
  %4 = mul i32 %1, %1
  %5 = mul i32 %1, %1
  br label %8
6:
  %7 = mul i32 %1, %1
  br label %8
8:
  %9 = mul i32 %1, %1
  %10 = mul i32 %1, %1
  %11 = add i32 %9, %10
  ret i32 %11
}
