; The allocator is declared to write errno, so the load after it must stay.
; REQUIRES: llvm-22
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare ptr @__errno_location() nounwind willreturn memory(none)
declare noalias ptr @malloc(i64) nounwind willreturn allockind("alloc,uninitialized") allocsize(0) memory(inaccessiblemem: readwrite, errnomem: write) "alloc-family"="malloc"

; CHECK-LABEL: @why_not(
; CHECK: call {{.*}}@malloc
; CHECK: [[V:%[^ ,)]+]] = load i32
; CHECK: ret i32 [[V]]
define i32 @why_not(i64 %size, ptr noalias %out) {
  %errno = call ptr @__errno_location()
  store i32 0, ptr %errno, align 4
  %block = call ptr @malloc(i64 %size)
  %reason = load i32, ptr %errno, align 4
  store ptr %block, ptr %out, align 8
  ret i32 %reason
}
