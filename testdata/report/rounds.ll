; The full model merges the phis first and the sums in a later round, when LLVM would have numbered
; the values anew. The report keeps to the input's numbers and text.
; RUN: herbrand-gvn report --model full %s | FileCheck %s

; CHECK: %3 equals %2,
; CHECK: %5 equals %4,
; CHECK: %7 equals %6,
; CHECK: = %1: %7 = add i32 %0, %5{{$}}
; CHECK: 3 findings

define void @f(i32 %0) {
entry:
  br label %1
1:
  %2 = phi i32 [ %0, %entry ], [ %4, %1 ]
  %3 = phi i32 [ %0, %entry ], [ %5, %1 ]
  %4 = mul i32 %2, %2
  %5 = mul i32 %3, %3
  %6 = add i32 %4, %0
  %7 = add i32 %0, %5
  call void @use(i32 %6, i32 %7)
  br label %1
}

declare void @use(i32, i32)
