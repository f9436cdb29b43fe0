; Pointers that compare equal are no distance apart, though neither can stand for the other.
; RUN: herbrand-gvn --model full %s | FileCheck %s

target datalayout = "p1:128:128:128:32"

declare void @use(...)

; CHECK-LABEL: @empty_range(
; CHECK: @use(i64 0, i64 0, ptr %end)
; CHECK: @use(i64 %early)
define void @empty_range(ptr %begin, ptr %end) {
  %from = ptrtoint ptr %begin to i64
  %to = ptrtoint ptr %end to i64
  %early = sub i64 %to, %from
  %empty = icmp eq ptr %begin, %end
  br i1 %empty, label %yes, label %no
yes:
  %late = sub i64 %from, %to
  call void (...) @use(i64 %early, i64 %late, ptr %end)
  ret void
no:
  call void (...) @use(i64 %early)
  ret void
}

; The compare sees only the low 32 bits of these pointers.
; CHECK-LABEL: @more_than_an_address(
; CHECK: @use(i64 %distance)
define void @more_than_an_address(ptr addrspace(1) %begin, ptr addrspace(1) %end) {
  %from = ptrtoint ptr addrspace(1) %begin to i64
  %to = ptrtoint ptr addrspace(1) %end to i64
  %empty = icmp eq ptr addrspace(1) %begin, %end
  br i1 %empty, label %yes, label %no
yes:
  %distance = sub i64 %to, %from
  call void (...) @use(i64 %distance)
  ret void
no:
  ret void
}

; The callee could add the difference to the address.
; CHECK-LABEL: @address_escapes(
; CHECK: @use(i64 %distance, i64 %to)
define void @address_escapes(ptr %begin, ptr %end) {
  %from = ptrtoint ptr %begin to i64
  %to = ptrtoint ptr %end to i64
  %empty = icmp eq ptr %begin, %end
  br i1 %empty, label %yes, label %no
yes:
  %distance = sub i64 %from, %to
  call void (...) @use(i64 %distance, i64 %to)
  ret void
no:
  ret void
}
