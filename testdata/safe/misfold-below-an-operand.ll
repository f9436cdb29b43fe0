; InstSimplify puts one side of an equality for the other and folds what results, and it folds
; constant operands anew. So a fold that it gets wrong may lie below the instruction it is asked about.
; RUN: herbrand-gvn --model full %s | FileCheck %s

target datalayout = "e-p271:32:32-p3:128:128:128:128"

@g = global [16 x i8] zeroinitializer
@h = addrspace(271) global [16 x i8] zeroinitializer
@g3 = addrspace(3) global [16 x i8] zeroinitializer
@bytes = constant [16 x i8] c"\01\00\00\00\00\00\00\00\FF\3F\00\00\00\00\00\00"

; CHECK-LABEL: @wide_difference(
; CHECK: ret i1 %r
define i1 @wide_difference(ptr addrspace(271) %p, ptr addrspace(271) %q) {
  %qi = ptrtoint ptr addrspace(271) %q to i64
  %a = getelementptr i8, ptr addrspace(271) %p, i32 1
  %ai = ptrtoint ptr addrspace(271) %a to i64
  %pi = ptrtoint ptr addrspace(271) %p to i64
  %c = icmp eq i64 %qi, %pi
  %d = sub i64 %ai, %qi
  %t = icmp ne i64 %d, 1
  %r = and i1 %c, %t
  ret i1 %r
}

; CHECK-LABEL: @other_address_space(
; CHECK: ret i1 %r
define i1 @other_address_space(ptr addrspace(271) %p) {
  %a = getelementptr i8, ptr addrspace(271) %p, i32 -1
  %b = addrspacecast ptr addrspace(271) %a to ptr
  %c = addrspacecast ptr addrspace(271) %p to ptr
  %d = getelementptr i8, ptr %c, i64 -1
  %r = icmp eq ptr %b, %d
  ret i1 %r
}

; CHECK-LABEL: @x87_behind_call(
; CHECK: ret x86_fp80 %x
define x86_fp80 @x87_behind_call(i80 %bits) {
  %is = icmp eq i80 %bits, u0x3FFF0000000000000001
  %real = bitcast i80 %bits to x86_fp80
  %abs = call x86_fp80 @llvm.fabs.f80(x86_fp80 %real)
  %x = select i1 %is, x86_fp80 %abs, x86_fp80 0xK7FFF0000000000000001
  ret x86_fp80 %x
}

; CHECK-LABEL: @x87_behind_load(
; CHECK: ret x86_fp80 %x
define x86_fp80 @x87_behind_load(i64 %i) {
  %is = icmp eq i64 %i, 0
  %p = getelementptr i8, ptr @bytes, i64 %i
  %real = load x86_fp80, ptr %p, align 1
  %x = select i1 %is, x86_fp80 %real, x86_fp80 0xK7FFF0000000000000001
  ret x86_fp80 %x
}

; CHECK-LABEL: @wide_index_tested(
; CHECK: ret i1 %r
define i1 @wide_index_tested(i128 %i) {
  %c = icmp eq i128 %i, 18446744073709551616
  %a = getelementptr i16, ptr addrspace(3) @g3, i128 %i
  %t = icmp ne ptr addrspace(3) %a, @g3
  %r = and i1 %c, %t
  ret i1 %r
}

; CHECK-LABEL: @wide_index_chosen(
; CHECK: ret ptr addrspace(3) %r
define ptr addrspace(3) @wide_index_chosen(i128 %i) {
  %c = icmp eq i128 %i, 18446744073709551616
  %a = getelementptr i16, ptr addrspace(3) @g3, i128 %i
  %r = select i1 %c, ptr addrspace(3) %a, ptr addrspace(3) @g3
  ret ptr addrspace(3) %r
}

; CHECK-LABEL: @constant_difference(
; CHECK: ret ptr %r
define ptr @constant_difference() {
  %r = getelementptr i8, ptr @g, i64 sub (i64 ptrtoint (ptr addrspace(271) getelementptr (i8, ptr addrspace(271) @h, i32 -1) to i64), i64 ptrtoint (ptr addrspace(271) @h to i64))
  ret ptr %r
}

; CHECK-LABEL: @compared_through_phi(
; CHECK: = icmp eq ptr
define i32 @compared_through_phi(i1 %c) {
entry:
  br i1 %c, label %a, label %j
a:
  br label %j
j:
  %p = phi ptr [ addrspacecast (ptr addrspace(271) getelementptr (i8, ptr addrspace(271) inttoptr (i32 16 to ptr addrspace(271)), i32 -32) to ptr), %a ], [ null, %entry ]
  %q = phi ptr [ getelementptr (i8, ptr addrspacecast (ptr addrspace(271) inttoptr (i32 16 to ptr addrspace(271)) to ptr), i64 -32), %a ], [ null, %entry ]
  %r = icmp eq ptr %p, %q
  %z = zext i1 %r to i32
  ret i32 %z
}

; CHECK-LABEL: @cast_behind_select(
; CHECK: ret i1 %r
define i1 @cast_behind_select(ptr addrspace(271) %p, i1 %k) {
  %a = getelementptr i8, ptr addrspace(271) %p, i32 -1
  %b = addrspacecast ptr addrspace(271) %a to ptr
  %c = addrspacecast ptr addrspace(271) %p to ptr
  %d = getelementptr i8, ptr %c, i64 -1
  %s = select i1 %k, ptr %b, ptr %d
  %t = select i1 %k, ptr %d, ptr %b
  %r = icmp eq ptr %s, %t
  ret i1 %r
}

; CHECK-LABEL: @call_null(
; CHECK: ret i32 %r
define i32 @call_null() null_pointer_is_valid {
  %r = call i32 null() memory(none)
  ret i32 %r
}
