; The result of an invoke exists only on its normal edge. What comes before it exists on both.
; RUN: herbrand-gvn %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | opt -passes=verify -disable-output

declare void @use(...)
declare i32 @risky()
declare i32 @personality(...)

; CHECK-LABEL: @before_the_call(
; CHECK: landingpad
; CHECK-NEXT: cleanup
; CHECK-NEXT: ret i32 %square
define i32 @before_the_call(i32 %a) personality ptr @personality {
entry:
  %square = mul i32 %a, %a
  %got = invoke i32 @risky() to label %fine unwind label %pad
fine:
  ret i32 %square
pad:
  %error = landingpad { ptr, i32 } cleanup
  %again = mul i32 %a, %a
  ret i32 %again
}

; CHECK-LABEL: @result_in_phis(
; CHECK: %x = phi i32 [ %got, %entry ], [ %a, %pad ]
; CHECK-NEXT: %other = phi i32 [ %a, %entry ], [ 0, %pad ]
; CHECK-NEXT: @use(i32 %x, i32 %x, i32 %other)
define void @result_in_phis(i32 %a) personality ptr @personality {
entry:
  %got = invoke i32 @risky() to label %join unwind label %pad
pad:
  %error = landingpad { ptr, i32 } cleanup
  br label %join
join:
  %x = phi i32 [ %got, %entry ], [ %a, %pad ]
  %twin = phi i32 [ %got, %entry ], [ %a, %pad ]
  %other = phi i32 [ %a, %entry ], [ 0, %pad ]
  call void (...) @use(i32 %x, i32 %twin, i32 %other)
  ret void
}

; The edge from dead code leaves the phi one value, and the result must still dominate its uses.
; CHECK-LABEL: @beside_dead_edge(
; CHECK: ret i32 %got
define i32 @beside_dead_edge() personality ptr @personality {
entry:
  %got = invoke i32 @risky() to label %join unwind label %pad
dead:
  br label %join
join:
  %x = phi i32 [ %got, %entry ], [ 0, %dead ]
  ret i32 %x
pad:
  %error = landingpad { ptr, i32 } cleanup
  resume { ptr, i32 } %error
}

; CHECK-LABEL: @phi_in_pad(
; CHECK: pad:
; CHECK-NEXT: %again = phi i32
; CHECK-NEXT: landingpad
; CHECK-NOT: mul
; CHECK: ret i32 %again
define i32 @phi_in_pad(i1 %c, i32 %a) personality ptr @personality {
entry:
  br i1 %c, label %left, label %right
left:
  %l = mul i32 %a, %a
  invoke void (...) @use(i32 %l) to label %fine unwind label %pad
right:
  %r = mul i32 %a, %a
  invoke void (...) @use(i32 %r) to label %fine unwind label %pad
fine:
  ret i32 0
pad:
  %error = landingpad { ptr, i32 } cleanup
  %again = mul i32 %a, %a
  ret i32 %again
}
