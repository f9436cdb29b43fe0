; This type has no constants.
; RUN: herbrand-gvn --model full %s | FileCheck %s

@z = constant [64 x i8] zeroinitializer

declare noalias ptr @calloc(i64, i64) allockind("alloc,zeroed") allocsize(0,1) "alloc-family"="malloc"

; CHECK-LABEL: @constant(
; CHECK: %v = load
define target("spirv.Image") @constant() {
  %v = load target("spirv.Image"), ptr @z
  ret target("spirv.Image") %v
}

; CHECK-LABEL: @fresh(
; CHECK: %v = load
define target("spirv.Image") @fresh() {
  %p = call ptr @calloc(i64 1, i64 64)
  %v = load {target("spirv.Image")}, ptr %p
  %w = extractvalue {target("spirv.Image")} %v, 0
  ret target("spirv.Image") %w
}
