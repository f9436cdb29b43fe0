; The assumption speaks of the %b of one trip, and the store is that of another.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @llvm.assume(i1)

; CHECK-LABEL: @after_loop(
; CHECK: ret i32 %v
define i32 @after_loop(ptr %a, ptr %first, ptr %other) {
entry:
  %a0 = getelementptr i8, ptr %a, i64 4
  store i32 1, ptr %a0
  br label %loop
loop:
  %b = phi ptr [ %first, %entry ], [ %other, %loop ]
  %again = phi i1 [ true, %entry ], [ false, %loop ]
  store i32 7, ptr %b
  br i1 %again, label %loop, label %exit
exit:
  call void @llvm.assume(i1 true) [ "separate_storage"(ptr %a, ptr %b) ]
  %a1 = getelementptr i8, ptr %a, i64 4
  %v = load i32, ptr %a1
  ret i32 %v
}

; CHECK-LABEL: @double_buffer(
; CHECK: %va = load i32, ptr %a
define i32 @double_buffer(ptr %x, ptr %y, i64 %k, i32 %n) {
entry:
  %first = load i32, ptr %x
  br label %loop
loop:
  %a = phi ptr [ %x, %entry ], [ %b, %loop ]
  %b = phi ptr [ %y, %entry ], [ %a, %loop ]
  %i = phi i32 [ 0, %entry ], [ %i1, %loop ]
  call void @llvm.assume(i1 true) [ "separate_storage"(ptr %a, ptr %b) ]
  %va = load i32, ptr %a
  store i32 3, ptr %b
  %at = getelementptr i32, ptr %b, i64 %k
  store i16 7, ptr %at
  %i1 = add i32 %i, 1
  %c = icmp ult i32 %i1, %n
  br i1 %c, label %loop, label %exit
exit:
  %s = add i32 %va, %first
  ret i32 %s
}

; CHECK-LABEL: @through_phi(
; CHECK: = load i
define i32 @through_phi(ptr %x, ptr %y, i32 %n) {
entry:
  br label %loop
loop:
  %prev = phi ptr [ %x, %entry ], [ %a, %loop ]
  %i = phi i32 [ 0, %entry ], [ %i1, %loop ]
  %a = call ptr @next()
  %b = call ptr @next()
  call void @llvm.assume(i1 true) [ "separate_storage"(ptr %a, ptr %b) ]
  call void @llvm.assume(i1 true) [ "separate_storage"(ptr %x, ptr %b) ]
  store i32 1, ptr %prev
  store i32 2, ptr %b
  %v = load i32, ptr %prev
  %i1 = add i32 %i, 1
  %c = icmp ult i32 %i1, %n
  br i1 %c, label %loop, label %exit
exit:
  ret i32 %v
}

declare ptr @next() nounwind willreturn
