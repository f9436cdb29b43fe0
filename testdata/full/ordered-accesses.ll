; Other threads' writes become visible at a fence or an acquiring load, but not at an
; unordered one.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @use(...) nounwind willreturn memory(inaccessiblemem: readwrite)

; CHECK-LABEL: @visibility(
; CHECK: @use(i32 1, i32 %fenced, i32 %acquired)
define void @visibility(ptr %p, ptr %flag) {
  store i32 1, ptr %p
  %glimpse = load atomic i32, ptr %flag unordered, align 4
  %same = load i32, ptr %p
  fence acquire
  %fenced = load i32, ptr %p
  %ready = load atomic i32, ptr %flag acquire, align 4
  %acquired = load i32, ptr %p
  call void (...) @use(i32 %same, i32 %fenced, i32 %acquired)
  ret void
}
