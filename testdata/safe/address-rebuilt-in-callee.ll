; The sum is the address of %q, and the callee makes a pointer of it.
; RUN: herbrand-gvn --model full %s | FileCheck %s
; CHECK: ptrtoint ptr %q

define internal void @put(i64 %a) {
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
  %a = add i64 %i, %d
  call void @put(i64 %a)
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
