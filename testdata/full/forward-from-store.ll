; A load takes its result from the store that covers it, in either byte order.
; RUN: sed s/ORDER/e/ %s | herbrand-gvn --model full | FileCheck %s --check-prefixes=CHECK,LITTLE
; RUN: sed s/ORDER/E/ %s | herbrand-gvn --model full | FileCheck %s --check-prefixes=CHECK,BIG

target datalayout = "ORDER"

declare void @use(...) nounwind willreturn memory(inaccessiblemem: readwrite)

; CHECK-LABEL: @whole(
; CHECK: [[R:%.+]] = bitcast i32 %x to float
; CHECK-NEXT: @use(i32 %x, float [[R]])
define void @whole(ptr %p, i32 %x) {
  store i32 %x, ptr %p
  %same = load i32, ptr %p
  %real = load float, ptr %p
  call void (...) @use(i32 %same, float %real)
  ret void
}

; CHECK-LABEL: @part(
; LITTLE: lshr i32 %x, 8
; BIG: lshr i32 %x, 16
; CHECK-NEXT: [[R:%.+]] = trunc
; CHECK-NEXT: ret i8 [[R]]
define i8 @part(ptr %p, i32 %x) {
  store i32 %x, ptr %p
  %at = getelementptr i8, ptr %p, i64 1
  %byte = load i8, ptr %at
  ret i8 %byte
}

; CHECK-LABEL: @adjacent_constants(
; LITTLE: ret i16 513
; BIG: ret i16 258
define i16 @adjacent_constants(ptr %p) {
  %at = getelementptr i8, ptr %p, i64 1
  store i8 1, ptr %p
  store i8 2, ptr %at
  %both = load i16, ptr %p
  ret i16 %both
}

; CHECK-LABEL: @not_covered(
; CHECK: ret i16 %wider
define i16 @not_covered(ptr %p) {
  store i8 1, ptr %p
  %wider = load i16, ptr %p
  ret i16 %wider
}

; CHECK-LABEL: @no_provenance(
; CHECK: %pointer = load ptr
define ptr @no_provenance(ptr %p, i64 %x) {
  store i64 %x, ptr %p
  %pointer = load ptr, ptr %p
  ret ptr %pointer
}

; Poison in the other lane would spread through a cast of the whole vector.
; CHECK-LABEL: @one_lane(
; CHECK-NOT: bitcast
; CHECK: %lane = extractelement <2 x i32> %v, i64 0
define i32 @one_lane(ptr %p, <2 x i32> %v) {
  store <2 x i32> %v, ptr %p
  %lane = load i32, ptr %p
  ret i32 %lane
}
