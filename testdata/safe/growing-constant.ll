; If every step were folded, the constant would double in size with each.
; RUN: herbrand-gvn --model full %s | FileCheck %s

@g = global i8 0

; CHECK: ret i64 %a12
define i64 @f() {
  %a0 = ptrtoint ptr @g to i64
  %a1 = add i64 %a0, %a0
  %a2 = add i64 %a1, %a1
  %a3 = add i64 %a2, %a2
  %a4 = add i64 %a3, %a3
  %a5 = add i64 %a4, %a4
  %a6 = add i64 %a5, %a5
  %a7 = add i64 %a6, %a6
  %a8 = add i64 %a7, %a7
  %a9 = add i64 %a8, %a8
  %a10 = add i64 %a9, %a9
  %a11 = add i64 %a10, %a10
  %a12 = add i64 %a11, %a11
  ret i64 %a12
}

; CHECK: ret i8 %lane
define i8 @lane_at_address() {
  %lane = extractelement <2 x i8> <i8 1, i8 2>, i64 ptrtoint (ptr @g to i64)
  ret i8 %lane
}
