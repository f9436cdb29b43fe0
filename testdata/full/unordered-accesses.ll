; Managed languages access the heap with unordered atomics. Those merge with each other alone.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @use(...) nounwind willreturn memory(inaccessiblemem: readwrite)

; CHECK-LABEL: @repeated(
; CHECK: @use(ptr %a, ptr %a, ptr %v)
define void @repeated(ptr %p, ptr %v) {
  %next = getelementptr inbounds i8, ptr %p, i64 8
  %a = load atomic ptr, ptr %p unordered, align 8
  store atomic ptr %v, ptr %next unordered, align 8
  %b = load atomic ptr, ptr %p unordered, align 8
  %c = load atomic ptr, ptr %next unordered, align 8
  call void (...) @use(ptr %a, ptr %b, ptr %c)
  ret void
}

; CHECK-LABEL: @partial(
; CHECK: no:
; CHECK-NEXT: %b.pre = load atomic i32, ptr %p unordered
; CHECK: phi i32
; CHECK-NOT: load
define i32 @partial(ptr %p, i1 %c) {
  br i1 %c, label %yes, label %no
yes:
  store atomic i32 1, ptr %p unordered, align 4
  br label %join
no:
  br label %join
join:
  %b = load atomic i32, ptr %p unordered, align 4
  ret i32 %b
}

; CHECK-LABEL: @on_every_path(
; CHECK: join:
; CHECK-NOT: load
; CHECK-NOT: mul
; CHECK: ret i32
define i32 @on_every_path(ptr %p, i1 %c) {
  br i1 %c, label %left, label %right
left:
  %a = load atomic i32, ptr %p unordered, align 4
  %a3 = mul i32 %a, %a
  call void (...) @use(i32 %a3)
  br label %join
right:
  %b = load atomic i32, ptr %p unordered, align 4
  %b3 = mul i32 %b, %b
  call void (...) @use(i32 0, i32 %b3)
  br label %join
join:
  %t = load atomic i32, ptr %p unordered, align 4
  %t3 = mul i32 %t, %t
  ret i32 %t3
}

; CHECK-LABEL: @after_plain(
; CHECK: @use(i32 %a, i32 %b, i32 %c, i32 %d)
define void @after_plain(ptr %p, i32 %v) {
  %a = load i32, ptr %p
  %b = load atomic i32, ptr %p unordered, align 4
  store i32 %v, ptr %p
  %c = load atomic i32, ptr %p unordered, align 4
  call void @llvm.memset.p0.i64(ptr %p, i8 0, i64 4, i1 false)
  %d = load atomic i32, ptr %p unordered, align 4
  call void (...) @use(i32 %a, i32 %b, i32 %c, i32 %d)
  ret void
}

; CHECK-LABEL: @across_acquire(
; CHECK: @use(i32 %a, i32 %b)
define void @across_acquire(ptr %p, ptr %flag) {
  %a = load atomic i32, ptr %p unordered, align 4
  %ready = load atomic i8, ptr %flag acquire, align 1
  %b = load atomic i32, ptr %p unordered, align 4
  call void (...) @use(i32 %a, i32 %b)
  ret void
}

; CHECK-LABEL: @narrower_scope(
; CHECK: @use(i32 %a, i32 %b)
define void @narrower_scope(ptr %p) {
  %a = load atomic i32, ptr %p syncscope("singlethread") unordered, align 4
  %b = load atomic i32, ptr %p unordered, align 4
  call void (...) @use(i32 %a, i32 %b)
  ret void
}

; CHECK-LABEL: @publishes(
; CHECK: store atomic i32 %v
define void @publishes(ptr %p, i32 %v) {
  store i32 %v, ptr %p
  store atomic i32 %v, ptr %p unordered, align 4
  ret void
}
