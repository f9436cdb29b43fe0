; A convergent call depends on which threads reach it together. The calls in the two
; arms must not be merged with each other or with the one before the branch.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @pair(i32, i32)
declare i32 @lane_total(i32) convergent nounwind willreturn memory(none)

; CHECK-LABEL: @split_lanes(
; CHECK: call i32 @lane_total(
; CHECK: br i1
; CHECK: [[A:%[^ ,)]+]] = call i32 @lane_total(
; CHECK: call void @pair(i32 {{%[^ ,)]+}}, i32 [[A]])
; CHECK: [[B:%[^ ,)]+]] = call i32 @lane_total(
; CHECK: call void @pair(i32 {{%[^ ,)]+}}, i32 [[B]])
define void @split_lanes(i1 %side, i32 %mine) convergent {
entry:
  %everyone = call i32 @lane_total(i32 %mine)
  br i1 %side, label %north, label %south
north:
  %some = call i32 @lane_total(i32 %mine)
  call void @pair(i32 %everyone, i32 %some)
  ret void
south:
  %rest = call i32 @lane_total(i32 %mine)
  call void @pair(i32 %everyone, i32 %rest)
  ret void
}
