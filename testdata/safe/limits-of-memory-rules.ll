; Each load here only just misses a rule that would remove it.
; REQUIRES: llvm-22
; RUN: herbrand-gvn --model full %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model int %s | FileCheck %s

@table = constant [2 x i32] [i32 1, i32 2]

declare void @change(ptr)
declare void @stop()

; CHECK-LABEL: @partly_filled(
; CHECK: load
define i32 @partly_filled(i64 %i) {
  %a = alloca [8 x i32]
  call void @llvm.memset.p0.i64(ptr %a, i8 0, i64 28, i1 false)
  %last = getelementptr i8, ptr %a, i64 28
  store i32 1, ptr %last
  call void @llvm.memset.p0.i64(ptr %a, i8 0, i64 28, i1 false)
  %at = getelementptr i32, ptr %a, i64 %i
  %x = load i32, ptr %at
  ret i32 %x
}

; Another object may begin where the constant ends.
; CHECK-LABEL: @just_past_a_constant(
; CHECK: load
define i32 @just_past_a_constant(ptr %p) {
  %is = icmp eq ptr %p, getelementptr (i8, ptr @table, i64 8)
  call void @llvm.assume(i1 %is)
  %x = load i32, ptr %p
  ret i32 %x
}

; CHECK-LABEL: @one_side_outside_the_group(
; CHECK: load
define i32 @one_side_outside_the_group(ptr %p) {
  store i32 1, ptr %p
  call void @change(ptr %p)
  %x = load i32, ptr %p, !invariant.group !0
  ret i32 %x
}

; CHECK-LABEL: @laundered(
; CHECK: load
define i32 @laundered(ptr %p) {
  store i32 1, ptr %p, !invariant.group !0
  call void @change(ptr %p)
  %q = call ptr @llvm.launder.invariant.group.p0(ptr %p)
  %x = load i32, ptr %q, !invariant.group !0
  ret i32 %x
}

; CHECK-LABEL: @other_mask(
; CHECK: masked.load
define <2 x i32> @other_mask(ptr %p, <2 x i1> %m, <2 x i1> %n, <2 x i32> %v) {
  call void @llvm.masked.store.v2i32.p0(<2 x i32> %v, ptr %p, <2 x i1> %m)
  %x = call <2 x i32> @llvm.masked.load.v2i32.p0(ptr %p, <2 x i1> %n, <2 x i32> %v)
  ret <2 x i32> %x
}

; CHECK-LABEL: @across_two_fields(
; CHECK: load
define i64 @across_two_fields(ptr %p, { i32, i32 } %v) {
  store { i32, i32 } %v, ptr %p
  %x = load i64, ptr %p
  ret i64 %x
}

; CHECK-LABEL: @longer_scalable(
; CHECK: load
define <vscale x 4 x i64> @longer_scalable(ptr %p, <vscale x 2 x double> %v) {
  store <vscale x 2 x double> %v, ptr %p
  %x = load <vscale x 4 x i64>, ptr %p
  ret <vscale x 4 x i64> %x
}

; One arm may stop before it divides.
; CHECK-LABEL: @not_certain_in_both_arms(
; CHECK-NEXT: br i1
define i32 @not_certain_in_both_arms(i1 %c, i32 %a, i32 %b) {
  br i1 %c, label %left, label %right
left:
  %x = udiv i32 %a, %b
  ret i32 %x
right:
  call void @stop()
  %y = udiv i32 %a, %b
  ret i32 %y
}

!0 = !{}
