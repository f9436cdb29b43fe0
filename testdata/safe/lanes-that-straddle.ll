; LLVM folds a constant vector into another only if one lane count divides the other.
; RUN: herbrand-gvn --model full %s | FileCheck %s

@table = constant <3 x i16> <i16 1, i16 2, i16 3>

; CHECK-LABEL: @through_memory
; CHECK: ret <2 x i24> <i24 131073, i24 768>
define <2 x i24> @through_memory(ptr %p) {
  store <3 x i16> <i16 1, i16 2, i16 3>, ptr %p
  %x = load <2 x i24>, ptr %p
  ret <2 x i24> %x
}

; CHECK-LABEL: @from_global
; CHECK: ret <2 x i24> %x
define <2 x i24> @from_global() {
  %x = load <2 x i24>, ptr @table
  ret <2 x i24> %x
}

; CHECK-LABEL: @through_phi
; CHECK: ret <3 x i16> %x
define <3 x i16> @through_phi(i1 %c) {
entry:
  br i1 %c, label %side, label %join
side:
  br label %join
join:
  %v = phi <2 x i24> [ <i24 1, i24 2>, %entry ], [ <i24 3, i24 4>, %side ]
  %x = bitcast <2 x i24> %v to <3 x i16>
  ret <3 x i16> %x
}

; CHECK-LABEL: @lanes_that_divide
; CHECK: ret <2 x i32> <i32 131073, i32 262147>
define <2 x i32> @lanes_that_divide(ptr %p) {
  store <4 x i16> <i16 1, i16 2, i16 3, i16 4>, ptr %p
  %x = load <2 x i32>, ptr %p
  ret <2 x i32> %x
}

; CHECK-LABEL: @masked
; CHECK: ret <2 x i24> %x
define <2 x i24> @masked() {
  %x = call <2 x i24> @llvm.masked.load.v2i24.p0(ptr @table, i32 1, <2 x i1> splat (i1 true), <2 x i24> zeroinitializer)
  ret <2 x i24> %x
}
declare <2 x i24> @llvm.masked.load.v2i24.p0(ptr, i32, <2 x i1>, <2 x i24>)

; LLVM merges the two casts.
; CHECK-LABEL: @stored_behind_cast(
; CHECK: ret <2 x i24> %r
define <2 x i24> @stored_behind_cast(ptr %p) {
  store i48 bitcast (<3 x i16> <i16 1, i16 2, i16 3> to i48), ptr %p
  %r = load <2 x i24>, ptr %p
  ret <2 x i24> %r
}

; CHECK-LABEL: @behind_cast(
; CHECK: ret <2 x i24> %r
define <2 x i24> @behind_cast() {
  %r = bitcast i48 bitcast (<3 x i16> <i16 1, i16 2, i16 3> to i48) to <2 x i24>
  ret <2 x i24> %r
}
