; The same edit pays or does not, by frequency, by goal, by what else is alive and by what follows.
; RUN: herbrand-gvn --model full %s | FileCheck %s

target triple = "x86_64-unknown-linux-gnu"

@other = global i32 0

declare void @use(...) nounwind willreturn memory(inaccessiblemem: readwrite)

; CHECK-LABEL: @mostly_there(
; CHECK: %second = phi
define i32 @mostly_there(i1 %c, ptr %p) {
entry:
  br i1 %c, label %has, label %join, !prof !0
has:
  store i32 0, ptr @other
  %first = load i32, ptr %p
  call void @use(i32 %first)
  br label %join
join:
  %second = load i32, ptr %p
  ret i32 %second
}

; CHECK-LABEL: @seldom_there(
; CHECK: %second = load
define i32 @seldom_there(i1 %c, ptr %p) {
entry:
  br i1 %c, label %has, label %join, !prof !1
has:
  store i32 0, ptr @other
  %first = load i32, ptr %p
  call void @use(i32 %first)
  br label %join
join:
  %second = load i32, ptr %p
  ret i32 %second
}

; CHECK-LABEL: @for_size(
; CHECK: %second = load
define i32 @for_size(i1 %c, ptr %p) optsize {
entry:
  br i1 %c, label %has, label %join, !prof !0
has:
  store i32 0, ptr @other
  %first = load i32, ptr %p
  call void @use(i32 %first)
  br label %join
join:
  %second = load i32, ptr %p
  ret i32 %second
}

; CHECK-LABEL: @profiled(
; CHECK: %second = load
define i32 @profiled(i1 %c, ptr %p) !prof !2 {
entry:
  br i1 %c, label %has, label %join, !prof !1
has:
  store i32 0, ptr @other
  %first = load i32, ptr %p
  call void @use(i32 %first)
  br label %join
join:
  %second = load i32, ptr %p
  ret i32 %second
}

; CHECK-LABEL: @crowded_call(
; CHECK: %second = load
define i32 @crowded_call(i1 %c, ptr %p, i32 %v0, i32 %v1, i32 %v2, i32 %v3, i32 %v4, i32 %v5, i32 %v6, i32 %v7, i32 %v8, i32 %v9, i32 %v10, i32 %v11, i32 %v12, i32 %v13, i32 %v14, i32 %v15, i32 %v16, i32 %v17, i32 %v18, i32 %v19, i32 %v20, i32 %v21, i32 %v22, i32 %v23) {
entry:
  br i1 %c, label %has, label %join
has:
  store i32 0, ptr @other
  %first = load i32, ptr %p
  call void @use(i32 %first)
  br label %join
join:
  call void (...) @use()
  %second = load i32, ptr %p
  call void (...) @use(i32 %v0, i32 %v1, i32 %v2, i32 %v3, i32 %v4, i32 %v5, i32 %v6, i32 %v7, i32 %v8, i32 %v9, i32 %v10, i32 %v11, i32 %v12, i32 %v13, i32 %v14, i32 %v15, i32 %v16, i32 %v17, i32 %v18, i32 %v19, i32 %v20, i32 %v21, i32 %v22, i32 %v23)
  ret i32 %second
}

; CHECK-LABEL: @may_vectorise(
; CHECK: %a = load
define void @may_vectorise(ptr noalias %to, ptr %from, i64 %n) {
entry:
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %next, %loop ]
  %next = add i64 %i, 1
  %this.at = getelementptr i32, ptr %from, i64 %i
  %next.at = getelementptr i32, ptr %from, i64 %next
  %a = load i32, ptr %this.at
  %b = load i32, ptr %next.at
  %square = mul i32 %a, %a
  %sum = add i32 %square, %b
  %out = getelementptr i32, ptr %to, i64 %i
  store i32 %sum, ptr %out
  %more = icmp ult i64 %next, %n
  br i1 %more, label %loop, label %done
done:
  ret void
}

; CHECK-LABEL: @has_no_vectors(
; CHECK: %a = phi
define void @has_no_vectors(ptr noalias %to, ptr %from, i64 %n) "target-features"="-sse,-sse2" {
entry:
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %next, %loop ]
  %next = add i64 %i, 1
  %this.at = getelementptr i32, ptr %from, i64 %i
  %next.at = getelementptr i32, ptr %from, i64 %next
  %a = load i32, ptr %this.at
  %b = load i32, ptr %next.at
  %square = mul i32 %a, %a
  %sum = add i32 %square, %b
  %out = getelementptr i32, ptr %to, i64 %i
  store i32 %sum, ptr %out
  %more = icmp ult i64 %next, %n
  br i1 %more, label %loop, label %done
done:
  ret void
}

!0 = !{!"branch_weights", i32 100, i32 1}
!1 = !{!"branch_weights", i32 1, i32 100}
!2 = !{!"function_entry_count", i64 1000}
