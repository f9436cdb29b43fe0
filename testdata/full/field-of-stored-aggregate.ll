; The field was just stored as part of the pair, so the load must go.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @length_of(
; CHECK-NOT: = load
; CHECK: ret i64
define i64 @length_of(ptr %home, { ptr, i64 } %slice) {
  store { ptr, i64 } %slice, ptr %home, align 8
  %field = getelementptr i8, ptr %home, i64 8
  %length = load i64, ptr %field, align 8
  ret i64 %length
}
