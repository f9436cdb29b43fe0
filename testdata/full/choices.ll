; Two choices merge only if their conditions and arms agree, and then lose the flags that differ.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @use(...)

; CHECK-LABEL: @select_after_phi(
; CHECK: @use(i32 %x, i32 %x, i32 %z)
define void @select_after_phi(i1 %c, i32 %a, i32 %b) {
entry:
  br i1 %c, label %then, label %join
then:
  call void (...) @use()
  br label %join
join:
  %x = phi i32 [ %a, %then ], [ %b, %entry ]
  %not = xor i1 %c, true
  %y = select i1 %not, i32 %b, i32 %a
  %z = select i1 %not, i32 %a, i32 %b
  call void (...) @use(i32 %x, i32 %y, i32 %z)
  ret void
}

; CHECK-LABEL: @flags_that_differ(
; CHECK-NEXT: entry:
; CHECK-NEXT: add i32 %a, 1
; CHECK-NEXT: add nsw i32 %b, 1
; CHECK: @use(i32 %x, i32 %x)
define void @flags_that_differ(i1 %c, i32 %a, i32 %b) {
entry:
  %a.strict = add nsw i32 %a, 1
  %b.next = add nsw i32 %b, 1
  %x = select i1 %c, i32 %a.strict, i32 %b.next
  br i1 %c, label %then, label %join
then:
  %a.lax = add i32 %a, 1
  br label %join
join:
  %y = phi i32 [ %a.lax, %then ], [ %b.next, %entry ]
  call void (...) @use(i32 %x, i32 %y)
  ret void
}

; CHECK-LABEL: @ordered_is_not_the_opposite(
; CHECK: @use(i32 %x, i32 %y)
define void @ordered_is_not_the_opposite(double %p, double %q, i32 %a, i32 %b) {
  %less = fcmp olt double %p, %q
  %more = fcmp oge double %p, %q
  %x = select i1 %less, i32 %a, i32 %b
  %y = select i1 %more, i32 %b, i32 %a
  call void (...) @use(i32 %x, i32 %y)
  ret void
}

; CHECK-LABEL: @another_way_in(
; CHECK: @use(i32 %x, i32 %y)
define void @another_way_in(i1 %c, i1 %d, i32 %a, i32 %b) {
entry:
  %x = select i1 %c, i32 %a, i32 %b
  br i1 %c, label %then, label %else
else:
  br i1 %d, label %then, label %join
then:
  br label %join
join:
  %y = phi i32 [ %a, %then ], [ %b, %else ]
  call void (...) @use(i32 %x, i32 %y)
  ret void
}
