; A catchswitch block may hold phis and nothing else. Pads are tokens, and never merge.
; RUN: herbrand-gvn %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | opt -passes=verify -disable-output

declare void @use(...)
declare i32 @__CxxFrameHandler3(...)

; CHECK-LABEL: @handlers(
; CHECK: dispatch:
; CHECK-NEXT: [[SQUARE:%.+]] = phi i32
; CHECK-NEXT: catchswitch
; CHECK: %one = catchpad
; CHECK-NEXT: @use(i32 [[SQUARE]]) [ "funclet"(token %one) ]
; CHECK: %two = catchpad
; CHECK-NEXT: %only = sub i32 %a, 1
; CHECK-NEXT: @use(i32 %only) [ "funclet"(token %two) ]
; CHECK: %last = cleanuppad
; CHECK-NEXT: %only.again = sub i32 %a, 1
define void @handlers(i1 %c, i32 %a) personality ptr @__CxxFrameHandler3 {
entry:
  br i1 %c, label %left, label %right
left:
  %l = mul i32 %a, %a
  invoke void (...) @use(i32 %l) to label %done unwind label %dispatch
right:
  %r = mul i32 %a, %a
  invoke void (...) @use(i32 %r) to label %done unwind label %dispatch
dispatch:
  %switch = catchswitch within none [label %first, label %second] unwind label %cleanup
first:
  %one = catchpad within %switch [ptr null, i32 64, ptr null]
  %again = mul i32 %a, %a
  call void (...) @use(i32 %again) [ "funclet"(token %one) ]
  catchret from %one to label %done
second:
  %two = catchpad within %switch [ptr null, i32 64, ptr null]
  %only = sub i32 %a, 1
  call void (...) @use(i32 %only) [ "funclet"(token %two) ]
  catchret from %two to label %done
cleanup:
  %last = cleanuppad within none []
  %only.again = sub i32 %a, 1
  call void (...) @use(i32 %only.again) [ "funclet"(token %last) ]
  cleanupret from %last unwind to caller
done:
  ret void
}
