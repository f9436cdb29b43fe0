; A sanitizer checks each access, so none is dropped as silent, or moved.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @silent(
; CHECK: store i32 %old
define void @silent(ptr %p) sanitize_thread {
  %old = load i32, ptr %p
  store i32 %old, ptr %p
  ret void
}

; CHECK-LABEL: @partial(
; CHECK: join:
; CHECK-NEXT: %second = load i32
define i32 @partial(i1 %c, ptr %p) sanitize_address {
entry:
  br i1 %c, label %early, label %join
early:
  %first = load i32, ptr %p
  br label %join
join:
  %second = load i32, ptr %p
  ret i32 %second
}
