; An operator is its opcode, its types and all of its state that is not an operand.
; RUN: herbrand-gvn %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | opt -passes=verify -disable-output

declare void @use(...)

; CHECK-LABEL: @predicate(
; CHECK: @use(i1 %first, i1 %other, i1 %first)
define void @predicate(i32 %a, i32 %b) {
  %first = icmp slt i32 %a, %b
  %other = icmp ult i32 %a, %b
  %again = icmp slt i32 %a, %b
  call void (...) @use(i1 %first, i1 %other, i1 %again)
  ret void
}

; CHECK-LABEL: @float_predicate(
; CHECK: @use(i1 %first, i1 %other, i1 %first)
define void @float_predicate(float %x, float %y) {
  %first = fcmp olt float %x, %y
  %other = fcmp ult float %x, %y
  %again = fcmp olt float %x, %y
  call void (...) @use(i1 %first, i1 %other, i1 %again)
  ret void
}

; CHECK-LABEL: @result_type(
; CHECK: @use(i32 %first, i64 %other, i32 %first)
define void @result_type(i8 %a) {
  %first = zext i8 %a to i32
  %other = zext i8 %a to i64
  %again = zext i8 %a to i32
  call void (...) @use(i32 %first, i64 %other, i32 %again)
  ret void
}

; CHECK-LABEL: @address_space(
; CHECK: @use(ptr addrspace(1) %first, ptr addrspace(2) %other, ptr addrspace(1) %first)
define void @address_space(ptr %p) {
  %first = addrspacecast ptr %p to ptr addrspace(1)
  %other = addrspacecast ptr %p to ptr addrspace(2)
  %again = addrspacecast ptr %p to ptr addrspace(1)
  call void (...) @use(ptr addrspace(1) %first, ptr addrspace(2) %other, ptr addrspace(1) %again)
  ret void
}

; CHECK-LABEL: @element_type(
; CHECK: @use(ptr %first, ptr %other, ptr %first)
define void @element_type(ptr %p, i64 %i) {
  %first = getelementptr i32, ptr %p, i64 %i
  %other = getelementptr i64, ptr %p, i64 %i
  %again = getelementptr i32, ptr %p, i64 %i
  call void (...) @use(ptr %first, ptr %other, ptr %again)
  ret void
}

; CHECK-LABEL: @shuffle_mask(
; CHECK: @use(<2 x i8> %first, <2 x i8> %other, <2 x i8> %first)
define void @shuffle_mask(<2 x i8> %v, <2 x i8> %w) {
  %first = shufflevector <2 x i8> %v, <2 x i8> %w, <2 x i32> <i32 0, i32 2>
  %other = shufflevector <2 x i8> %v, <2 x i8> %w, <2 x i32> <i32 0, i32 poison>
  %again = shufflevector <2 x i8> %v, <2 x i8> %w, <2 x i32> <i32 0, i32 2>
  call void (...) @use(<2 x i8> %first, <2 x i8> %other, <2 x i8> %again)
  ret void
}

; CHECK-LABEL: @extracted_field(
; CHECK: @use(i8 %first, i8 %other, i8 %first)
define void @extracted_field([2 x [2 x i8]] %s) {
  %first = extractvalue [2 x [2 x i8]] %s, 0, 1
  %other = extractvalue [2 x [2 x i8]] %s, 1, 0
  %again = extractvalue [2 x [2 x i8]] %s, 0, 1
  call void (...) @use(i8 %first, i8 %other, i8 %again)
  ret void
}

; CHECK-LABEL: @inserted_field(
; CHECK: @use([2 x i8] %first, [2 x i8] %other, [2 x i8] %first)
define void @inserted_field([2 x i8] %s, i8 %a) {
  %first = insertvalue [2 x i8] %s, i8 %a, 0
  %other = insertvalue [2 x i8] %s, i8 %a, 1
  %again = insertvalue [2 x i8] %s, i8 %a, 0
  call void (...) @use([2 x i8] %first, [2 x i8] %other, [2 x i8] %again)
  ret void
}
