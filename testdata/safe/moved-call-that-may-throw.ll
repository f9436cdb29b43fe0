; A call that touches no memory may still throw or never return, so it cannot overtake a store.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare i32 @may_throw(i32) memory(none)

; CHECK-LABEL: @after_store(
; CHECK: store i32 1, ptr %p
; CHECK-NEXT: call i32 @may_throw(i32 %x)
define i32 @after_store(i1 %c, i32 %x, ptr %p) {
entry:
  br i1 %c, label %early, label %join
early:
  %first = call i32 @may_throw(i32 %x)
  br label %join
join:
  store i32 1, ptr %p
  %second = call i32 @may_throw(i32 %x)
  ret i32 %second
}
