; Phis are placed at as many joins as it takes, or at none.
; RUN: herbrand-gvn %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | opt -passes=verify -disable-output

; CHECK-LABEL: @every_path(
; CHECK: inner:
; CHECK-NEXT: = phi i32
; CHECK: outer:
; CHECK-NEXT: %again = phi i32
; CHECK-NEXT: ret i32 %again
define i32 @every_path(i1 %c, i1 %d, i32 %a, i32 %b) {
entry:
  br i1 %c, label %split, label %third
split:
  br i1 %d, label %first, label %second
first:
  %x = udiv i32 %a, %b
  br label %inner
second:
  %y = udiv i32 %a, %b
  br label %inner
inner:
  br label %outer
third:
  %z = udiv i32 %a, %b
  br label %outer
outer:
  %again = udiv i32 %a, %b
  ret i32 %again
}

; CHECK-LABEL: @one_path_lacks_it(
; CHECK-NOT: = phi
; CHECK: %again = udiv i32 %a, %b
define i32 @one_path_lacks_it(i1 %c, i1 %d, i32 %a, i32 %b) {
entry:
  br i1 %c, label %split, label %third
split:
  br i1 %d, label %first, label %second
first:
  %x = udiv i32 %a, %b
  br label %inner
second:
  %y = udiv i32 %a, %b
  br label %inner
inner:
  br label %outer
third:
  %z = udiv i32 %b, %a
  br label %outer
outer:
  %again = udiv i32 %a, %b
  ret i32 %again
}
