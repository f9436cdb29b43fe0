; %p may have the address 0 and still belong to an object.
; RUN: herbrand-gvn --model full %s | FileCheck %s
; CHECK: load i8, ptr %r

define i8 @null_above(ptr %p) {
  %r = getelementptr i8, ptr %p, i64 65536
  %c = icmp eq ptr %p, null
  br i1 %c, label %t, label %e
t:
  %v = load i8, ptr %r
  ret i8 %v
e:
  ret i8 0
}
