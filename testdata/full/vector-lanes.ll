; A load of one lane takes it from the vector. Poison in the other lanes does not reach it.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @stored(
; CHECK: [[LANE:%.*]] = extractelement <2 x float> %v, i64 1
; CHECK-NEXT: ret float [[LANE]]
define float @stored(ptr %p, <2 x float> %v) {
  store <2 x float> %v, ptr %p
  %q = getelementptr i8, ptr %p, i64 4
  %y = load float, ptr %q
  ret float %y
}

; CHECK-LABEL: @loaded_as_bits(
; CHECK: [[LANE:%.*]] = extractelement <4 x float> %v, i64 2
; CHECK-NEXT: [[BITS:%.*]] = bitcast float [[LANE]] to i32
; CHECK-NEXT: ret i32 [[BITS]]
define i32 @loaded_as_bits(ptr %p) {
  %v = load <4 x float>, ptr %p
  %q = getelementptr i8, ptr %p, i64 8
  %y = load i32, ptr %q
  ret i32 %y
}

; CHECK-LABEL: @pointers(
; CHECK: extractelement <2 x ptr> %v, i64 0
; CHECK-NOT: load
define ptr @pointers(ptr %p, <2 x ptr> %v) {
  store <2 x ptr> %v, ptr %p
  %y = load ptr, ptr %p
  ret ptr %y
}

; CHECK-LABEL: @pointer_from_integers(
; CHECK: %y = load ptr
define ptr @pointer_from_integers(ptr %p, <2 x i64> %v) {
  store <2 x i64> %v, ptr %p
  %y = load ptr, ptr %p
  ret ptr %y
}

; CHECK-LABEL: @across_lanes(
; CHECK: %y = load i32
define i32 @across_lanes(ptr %p, <4 x i32> %v) {
  store <4 x i32> %v, ptr %p
  %q = getelementptr i8, ptr %p, i64 2
  %y = load i32, ptr %q, align 2
  ret i32 %y
}

; CHECK-LABEL: @packed_bits(
; CHECK: %y = load i4
define i4 @packed_bits(ptr %p, <4 x i4> %v) {
  store <4 x i4> %v, ptr %p
  %q = getelementptr i8, ptr %p, i64 1
  %y = load i4, ptr %q
  ret i4 %y
}

; CHECK-LABEL: @lane_may_be_out_of_range(
; CHECK: %y = load i32
define i32 @lane_may_be_out_of_range(ptr %p) {
  %v = load <4 x i32>, ptr %p, !range !{i32 0, i32 2}
  %y = load i32, ptr %p
  ret i32 %y
}
