; %a has one term on all trips, but may be poison on the one that %m comes from.
; RUN: herbrand-gvn --model full %s | FileCheck %s

@buf = global [4 x i8] zeroinitializer
@other = global [4 x i8] zeroinitializer
@sink = global i64 0

declare i64 @f(ptr) memory(read) nounwind willreturn
declare void @use(...)

; CHECK-LABEL: @carried(
; CHECK: {{%l = call|%a = getelementptr i8}}
define i64 @carried(ptr %p0, ptr %p1, i64 %i0, i8 %k) {
entry:
  switch i8 %k, label %x [i8 0, label %y
                          i8 1, label %z]
z:
  ret i64 0
x:
  %ax = getelementptr i8, ptr %p0, i64 %i0
  %cx = call i64 @f(ptr %ax)
  br label %loop
y:
  %ay = getelementptr i8, ptr %p1, i64 %i0
  %cy = call i64 @f(ptr %ay)
  br label %loop
loop:
  %p = phi ptr [%p0, %x], [%p1, %y], [%pn, %loop]
  %i = phi i64 [%i0, %x], [%i0, %y], [%in, %loop]
  %a = getelementptr nuw i8, ptr %p, i64 %i
  %l = call i64 @f(ptr %a)
  store i64 7, ptr @sink
  %m = call i64 @f(ptr %a)
  %pn = getelementptr i8, ptr %p, i64 -1
  %in = add i64 %i, 1
  %c = icmp ne i64 %i, 0
  br i1 %c, label %loop, label %out
out:
  ret i64 %l
}
