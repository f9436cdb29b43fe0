; Equal addresses may belong to different objects, also after arithmetic on integers.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @difference(
; CHECK: store i8 7, ptr %q
define i8 @difference(ptr %p, ptr noalias %q) noinline {
  %i = ptrtoint ptr %p to i64
  %j = ptrtoint ptr %q to i64
  %c = icmp eq ptr %p, %q
  br i1 %c, label %t, label %e
t:
  store i8 0, ptr %q
  %d = sub i64 %j, %i
  %a = add i64 %i, %d
  %r = inttoptr i64 %a to ptr
  store i8 7, ptr %r
  %v = load i8, ptr %q
  ret i8 %v
e:
  ret i8 99
}

; CHECK-LABEL: @sum(
; CHECK-NOT: store {{.*}} 7, ptr %p
define i8 @sum(ptr %p, ptr noalias %q) noinline {
  %i = ptrtoint ptr %p to i64
  %j = ptrtoint ptr %q to i64
  %a = add i64 %i, 1
  %b = add i64 %j, 1
  %c = icmp eq i64 %a, %b
  br i1 %c, label %t, label %e
t:
  store i8 0, ptr %q
  %s = sub i64 %b, 1
  %r = inttoptr i64 %s to ptr
  store i8 7, ptr %r
  %v = load i8, ptr %q
  ret i8 %v
e:
  ret i8 99
}
