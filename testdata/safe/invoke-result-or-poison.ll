; Poison may be taken for any value, but an invoke's result does not exist on the path
; through its landing pad.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare i32 @risky()
declare i32 @personality(...)

; CHECK-LABEL: @caught(
; CHECK: [[R:%.+]] = phi i32 [ %result, %entry ], [ poison, %pad ]
; CHECK-NEXT: ret i32 [[R]]
define i32 @caught() personality ptr @personality {
entry:
  %result = invoke i32 @risky() to label %join unwind label %pad
pad:
  %exception = landingpad { ptr, i32 } cleanup
  br label %join
join:
  %merged = phi i32 [ %result, %entry ], [ poison, %pad ]
  ret i32 %merged
}
