; A part of a stored value that is cut out on an edge, and what is computed from it there.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @split_edge(
; CHECK: extractelement
; CHECK: getelementptr
define i32 @split_edge(ptr noalias %slot, <2 x ptr> %v, i1 %c) {
entry:
  store <2 x ptr> %v, ptr %slot
  br i1 %c, label %loop, label %exit
loop:
  %p = load ptr, ptr %slot
  %g = getelementptr i8, ptr %p, i64 8
  %x = load i32, ptr %g
  store i32 %x, ptr %slot
  store ptr %p, ptr %slot
  %d = icmp eq i32 %x, 0
  br i1 %d, label %loop, label %exit
exit:
  ret i32 0
}

; CHECK-LABEL: @one_exit(
; CHECK: trunc i64 %w
; CHECK: %v = phi
define i32 @one_exit(ptr %p, i32 %b, i1 %c, i64 %w) {
entry:
  %x = load i32, ptr %p
  %y = xor i32 %x, %b
  br i1 %c, label %l, label %j
l:
  store i64 %w, ptr %p
  br label %j
j:
  %u = load i32, ptr %p
  %v = xor i32 %u, %b
  %r = sub i32 %v, %y
  ret i32 %r
}
