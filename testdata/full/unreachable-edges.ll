; An edge counts as dead until something shows that it can be taken.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare i1 @again() nounwind willreturn memory(inaccessiblemem: readwrite)
declare void @clobber() nounwind willreturn

; CHECK-LABEL: @never_changes(
; CHECK-NOT: @clobber
; CHECK: ret i32 1
define i32 @never_changes() {
entry:
  br label %loop
loop:
  %state = phi i32 [ 1, %entry ], [ %next, %latch ]
  %changed = icmp ne i32 %state, 1
  br i1 %changed, label %reset, label %latch
reset:
  call void @clobber()
  br label %latch
latch:
  %next = phi i32 [ 2, %reset ], [ %state, %loop ]
  %more = call i1 @again()
  br i1 %more, label %loop, label %done
done:
  ret i32 %next
}

; CHECK-LABEL: @changes_on_second_trip(
; CHECK: call void @clobber
define void @changes_on_second_trip() {
entry:
  br label %loop
loop:
  %state = phi i32 [ 1, %entry ], [ 2, %latch ]
  %changed = icmp ne i32 %state, 1
  br i1 %changed, label %reset, label %latch
reset:
  call void @clobber()
  br label %latch
latch:
  %more = call i1 @again()
  br i1 %more, label %loop, label %done
done:
  ret void
}
