; The callee adds the difference to %i, and so gets a pointer that is based on %q.
; RUN: herbrand-gvn --model full %s | FileCheck %s
; CHECK: sub i64

define internal void @put(i64 %i, i64 %d) {
  %a = add i64 %i, %d
  %r = inttoptr i64 %a to ptr
  store i8 7, ptr %r
  ret void
}
define i8 @difference(ptr %p, ptr noalias %q) noinline {
  %i = ptrtoint ptr %p to i64
  %j = ptrtoint ptr %q to i64
  %c = icmp eq ptr %p, %q
  br i1 %c, label %t, label %e
t:
  store i8 0, ptr %q
  %d = sub i64 %j, %i
  call void @put(i64 %i, i64 %d)
  %v = load i8, ptr %q
  ret i8 %v
e:
  ret i8 99
}
define i32 @main() {
  %b = alloca i8
  %r = call i8 @difference(ptr %b, ptr %b)
  %z = zext i8 %r to i32
  ret i32 %z
}
