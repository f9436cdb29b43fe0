; %p is &a[i] on entry, and each trip makes it &a[i] again for the next i.
; So the loop need not compute the address a second time.
;
; RUN: herbrand-gvn %s | FileCheck %s

declare i64 @next(ptr)

define void @walk(ptr %a, i64 %first) {
entry:
  %p.first = getelementptr i32, ptr %a, i64 %first
  br label %loop
loop:
  %i = phi i64 [ %first, %entry ], [ %i.next, %loop ]
  %p = phi ptr [ %p.first, %entry ], [ %p.next, %loop ]
  %again = getelementptr i32, ptr %a, i64 %i
  store i32 0, ptr %again
  %i.next = call i64 @next(ptr %p)
  %p.next = getelementptr i32, ptr %a, i64 %i.next
  %more = icmp ne i64 %i.next, 0
  br i1 %more, label %loop, label %exit
exit:
  ret void
}

; CHECK:      loop:
; CHECK-NEXT:   %p = phi ptr [ %p.first, %entry ], [ %p.next, %loop ]
; CHECK-NEXT:   store i32 0, ptr %p
