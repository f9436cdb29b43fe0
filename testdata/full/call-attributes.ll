; An attribute that is true whenever its call has happened does not tell two calls apart.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @use(...) nounwind willreturn memory(inaccessiblemem: readwrite)
declare i32 @length(ptr) nounwind willreturn memory(argmem: read)
declare i32 @hash(ptr) nounwind willreturn memory(none)

; CHECK-LABEL: @certain(
; CHECK: @use(i32 %a, i32 %a, i32 %c, i32 %c)
define void @certain(ptr %p) {
  %a = call noundef i32 @length(ptr noundef nonnull dereferenceable(4) %p)
  %b = call i32 @length(ptr %p)
  %c = call i32 @hash(ptr %p)
  %d = call noundef i32 @hash(ptr noundef align 8 %p)
  call void (...) @use(i32 %a, i32 %b, i32 %c, i32 %d)
  ret void
}

; CHECK-LABEL: @may_pass_poison(
; CHECK: @use(i32 %a, i32 %b)
define void @may_pass_poison(ptr %p) {
  %a = call i32 @hash(ptr nonnull %p)
  %b = call i32 @hash(ptr %p)
  call void (...) @use(i32 %a, i32 %b)
  ret void
}

; One copy above the branch would make the other side promise what it did not.
; CHECK-LABEL: @not_hoisted(
; CHECK: lacking:
; CHECK-NEXT: br i1 %d
; CHECK: other:
; CHECK-NEXT: %b = call i32 @hash(ptr %p)
define i32 @not_hoisted(ptr %p, i1 %c, i1 %d) {
  br i1 %c, label %having, label %lacking
having:
  %a = call i32 @hash(ptr %p)
  call void (...) @use(i32 %a)
  br label %join
lacking:
  br i1 %d, label %join, label %other
other:
  %b = call i32 @hash(ptr %p)
  ret i32 %b
join:
  %r = call i32 @hash(ptr noundef nonnull %p)
  ret i32 %r
}
