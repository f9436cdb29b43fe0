; Casts are operators in pure, which is the default, but not in int.
;
; RUN: herbrand-gvn %s | FileCheck %s -DV=x
; RUN: herbrand-gvn %s --model pure | FileCheck %s -DV=x
; RUN: herbrand-gvn %s --model int | FileCheck %s -DV=y
; CHECK: ret i64 %[[V]]

define i64 @f(i32 %a, ptr %p) {
  %x = zext i32 %a to i64
  store i64 %x, ptr %p
  %y = zext i32 %a to i64
  ret i64 %y
}
