; If %p is %q, the second store replaces what may be poison, and %d may be out of range.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @f(
; CHECK: ret i1 %c
define i1 @f(ptr %p, ptr %q) {
  %a = load i32, ptr %p
  %a2 = load i32, ptr %p, !range !0
  store i32 %a2, ptr %q
  %b = load i32, ptr %p
  store i32 %a, ptr %p
  %d = load i32, ptr %q
  %c = icmp ult i32 %d, 10
  ret i1 %c
}

!0 = !{i32 0, i32 10}

declare i8 @get(ptr) memory(argmem: read) nounwind willreturn

; The branch makes %b equal to %y, but memory may still hold poison.
; CHECK-LABEL: @refined_load(
; CHECK: ret i1 %r
define i1 @refined_load(ptr %p, ptr %s) {
  %y = load i8, ptr %p
  %a = call i8 @get(ptr %s)
  %n = add nsw i8 %a, 1
  store i8 %n, ptr %p
  %w = add i8 %a, 1
  %c = icmp eq i8 %w, %y
  br i1 %c, label %t, label %e
t:
  %b = load i8, ptr %p
  store i8 %y, ptr %p
  br label %e
e:
  %l = load i8, ptr %p
  %r = icmp sgt i8 %l, %a
  ret i1 %r
}
