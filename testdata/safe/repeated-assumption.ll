; Each of two equal assumptions follows from the other, but one of them has to stay.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @llvm.assume(i1)

; CHECK-LABEL: @twice(
; CHECK: [[C:%[^ ,)]+]] = icmp ult i32 {{%[^ ,)]+}}, 10
; CHECK: call void @llvm.assume(i1 [[C]])
define i32 @twice(i32 %digit) {
  %small = icmp ult i32 %digit, 10
  call void @llvm.assume(i1 %small)
  %still = icmp ult i32 %digit, 10
  call void @llvm.assume(i1 %still)
  ret i32 %digit
}
