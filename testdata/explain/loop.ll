; RUN: herbrand-gvn explain %s i.next j.next | FileCheck %s --check-prefix TWINS
; RUN: herbrand-gvn explain %s late later | FileCheck %s --check-prefix LATE
; RUN: herbrand-gvn explain %s last later | FileCheck %s --check-prefix UNKNOWN
; RUN: herbrand-gvn explain %s zero 0 | FileCheck %s --check-prefix CONSTANT

; TWINS: %i.next and %j.next are equivalent.
; TWINS: %loop: %j == %i

; LATE:      %late and %later are not equivalent.
; LATE:      %entry -> %loop (3 times)
; LATE:      %late = %read#1
; LATE-NEXT: %later = 0

; UNKNOWN: %entry -> %loop (2 times)
; UNKNOWN: %last = %read#1

; CONSTANT: %zero and 0 are equivalent.
define void @f(ptr %p) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
  %j = phi i32 [ 0, %entry ], [ %j.next, %loop ]
  %last = phi i32 [ 0, %entry ], [ %read, %loop ]
  %late = phi i32 [ 0, %entry ], [ %last, %loop ]
  %later = phi i32 [ 0, %entry ], [ %late, %loop ]
  %zero = phi i64 [ 0, %entry ], [ %zero, %loop ]
  %i.next = add i32 %i, 1
  %j.next = add nsw i32 %j, 1
  %read = load i32, ptr %p
  %more = icmp ne i32 %read, 0
  br i1 %more, label %loop, label %exit
exit:
  ret void
}
