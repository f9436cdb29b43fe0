; The second store repeats the first only once %n has lost its flag. The load must not learn from that flag.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @same_term(
; CHECK: %n = add i8
; CHECK: ret i1 %r
define i1 @same_term(ptr %p, i8 %a) {
  %n = add nsw i8 %a, 1
  store i8 %n, ptr %p
  %w = add i8 %a, 1
  store i8 %w, ptr %p
  %l = load i8, ptr %p
  %r = icmp sgt i8 %l, %a
  ret i1 %r
}

; CHECK-LABEL: @equal_by_branch(
; CHECK: %n = add i8
; CHECK: ret i1 %r
define i1 @equal_by_branch(ptr %p, i8 %a, i8 %y) {
  %n = add nsw i8 %a, 1
  store i8 %n, ptr %p
  %w = add i8 %a, 1
  %c = icmp eq i8 %w, %y
  br i1 %c, label %t, label %e
t:
  store i8 %y, ptr %p
  br label %e
e:
  %l = load i8, ptr %p
  %r = icmp sgt i8 %l, %a
  ret i1 %r
}

; CHECK-LABEL: @other_pointer(
; CHECK: %n = add i8
; CHECK: ret i1 %r
define i1 @other_pointer(ptr %p, ptr %q, i8 %a) {
  %n = add nsw i8 %a, 1
  store i8 %n, ptr %q
  store i8 %n, ptr %p
  %w = add i8 %a, 1
  store i8 %w, ptr %p
  %l = load i8, ptr %q
  %r = icmp sgt i8 %l, %a
  ret i1 %r
}
