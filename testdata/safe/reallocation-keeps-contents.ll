; Only the added part of a reallocation is fresh.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare ptr @grow(ptr allocptr, i64) allockind("realloc,zeroed") allocsize(1) "alloc-family"="x"
declare ptr @grow2(ptr allocptr, i64) allockind("realloc,uninitialized") allocsize(1) "alloc-family"="x"

; CHECK-LABEL: @zeroed(
; CHECK: load i32
; CHECK: store i32 0
define i32 @zeroed(ptr %p) {
  store i32 7, ptr %p
  %q = call ptr @grow(ptr %p, i64 64)
  %x = load i32, ptr %q
  store i32 0, ptr %q
  ret i32 %x
}

; CHECK-LABEL: @uninitialized(
; CHECK: ret i32 %x
define i32 @uninitialized(ptr %p) {
  store i32 7, ptr %p
  %q = call ptr @grow2(ptr %p, i64 64)
  %x = load i32, ptr %q
  ret i32 %x
}
