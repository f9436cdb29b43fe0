; A freeze is not a copy of a possibly poison operand, and every use of one freeze
; must see the same defined value.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @pair(i32, i32)

; CHECK-LABEL: @not_a_copy(
; CHECK: [[F:%[^ ,)]+]] = freeze i32
; CHECK: call void @pair(i32 {{[^,)]+}}, i32 [[F]])
define void @not_a_copy(i32 %raw) {
  %firm = freeze i32 %raw
  call void @pair(i32 %raw, i32 %firm)
  ret void
}

; CHECK-LABEL: @one_choice(
; CHECK: call void @pair(i32 {{[^,)]+}}, i32 [[V:[-%0-9][^ ,)]*]])
; CHECK: call void @pair(i32 [[V]], i32 [[V]])
define void @one_choice() {
  %one = freeze i32 poison
  %two = freeze i32 poison
  call void @pair(i32 %one, i32 %two)
  call void @pair(i32 %two, i32 %two)
  ret void
}
