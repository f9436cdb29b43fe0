; Sums and addresses are equal by their offset, whatever the steps and element types.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @use(...) nounwind willreturn memory(inaccessiblemem: readwrite)

; CHECK-LABEL: @integers(
; CHECK: @use(i32 %five, i32 %five, i32 %four)
define void @integers(i32 %x) {
  %five = add i32 %x, 5
  %seven = add i32 %x, 7
  %back = sub i32 %seven, 2
  %four = sub i32 %seven, 3
  call void (...) @use(i32 %five, i32 %back, i32 %four)
  ret void
}

; CHECK-LABEL: @element_types(
; CHECK: @use(ptr %field, ptr %field, ptr %field, ptr %other)
define void @element_types(ptr %p) {
  %field = getelementptr { i32, i32, i32 }, ptr %p, i64 0, i32 2
  %bytes = getelementptr i8, ptr %p, i64 8
  %words = getelementptr i16, ptr %p, i64 4
  %other = getelementptr i16, ptr %p, i64 8
  call void (...) @use(ptr %field, ptr %bytes, ptr %words, ptr %other)
  ret void
}

; CHECK-LABEL: @next_element(
; CHECK: @use(ptr %a, ptr %a)
define void @next_element(ptr %p, i64 %i) {
  %next = add i64 %i, 1
  %a = getelementptr i32, ptr %p, i64 %next
  %here = getelementptr i32, ptr %p, i64 %i
  %b = getelementptr i8, ptr %here, i64 4
  call void (...) @use(ptr %a, ptr %b)
  ret void
}

; The narrow sum may wrap before it is extended.
; CHECK-LABEL: @narrow_index(
; CHECK: @use(ptr %a, ptr %b)
define void @narrow_index(ptr %p, i8 %i) {
  %next = add i8 %i, 1
  %a = getelementptr i32, ptr %p, i8 %next
  %here = getelementptr i32, ptr %p, i8 %i
  %b = getelementptr i8, ptr %here, i64 4
  call void (...) @use(ptr %a, ptr %b)
  ret void
}

; CHECK-LABEL: @no_index(
; CHECK-NEXT: ret ptr %p
define ptr @no_index(ptr %p) {
  %same = getelementptr i32, ptr %p
  ret ptr %same
}
