; A release fence publishes this thread's writes, and shows it none of another's.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @load_passes(
; CHECK: ret i32 5
define i32 @load_passes(ptr %p) {
  store i32 5, ptr %p
  fence release
  %again = load i32, ptr %p
  ret i32 %again
}

; CHECK-LABEL: @also_acquires(
; CHECK: ret i32 %again
define i32 @also_acquires(ptr %p) {
  store i32 5, ptr %p
  fence acq_rel
  %again = load i32, ptr %p
  ret i32 %again
}

; CHECK-LABEL: @store_stays(
; CHECK-COUNT-2: store
define void @store_stays(ptr %p) {
  store i32 5, ptr %p
  fence release
  store i32 5, ptr %p
  ret void
}
