; %p may have the address 0 and still belong to an object.
; RUN: herbrand-gvn --model full %s | FileCheck %s
; CHECK-NOT: i8, ptr null

define i8 @sel(ptr %p, ptr %o, i1 %c, i64 %k) noinline {
e: %q = select i1 %c, ptr %p, ptr %o
 %t = icmp eq ptr %p, null
 %u = and i1 %t, %c
 br i1 %u, label %a, label %b
a: %r = getelementptr i8, ptr %q, i64 %k
 %v = load i8, ptr %r
 ret i8 %v
b: ret i8 0
}
