; Every byte of the local is zero and a read outside it is undefined, so the
; load must become 0.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @empty_bucket(
; CHECK: ret i32 0
define i32 @empty_bucket(i64 %which) {
  %buckets = alloca [8 x i32], align 4
  call void @llvm.memset.p0.i64(ptr %buckets, i8 0, i64 32, i1 false)
  %at = getelementptr inbounds i32, ptr %buckets, i64 %which
  %count = load i32, ptr %at, align 4
  ret i32 %count
}
