; %l stands in for %r. Both have the argument %a, but @h may ignore the one that %r has.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare i64 @h(ptr, ptr) memory(read) nounwind willreturn
declare void @use(i64) memory(none)

; CHECK-LABEL: @f(
; CHECK: %a = getelementptr i8
define i64 @f(i1 %c, ptr %x, ptr %y) {
entry:
  %a = getelementptr inbounds i8, ptr %x, i64 8
  br i1 %c, label %left, label %right
left:
  %l = call i64 @h(ptr %a, ptr %a)
  call void @use(i64 %l)
  br label %join
right:
  br label %join
join:
  %p = phi ptr [ %x, %left ], [ %y, %right ]
  %q = getelementptr i8, ptr %p, i64 8
  %r = call i64 @h(ptr %q, ptr %a)
  ret i64 %r
}
