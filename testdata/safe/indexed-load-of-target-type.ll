; This type has no zero for the load to fold to.
; RUN: herbrand-gvn --model full %s | FileCheck %s
; CHECK: load target(

@z = constant [64 x i8] zeroinitializer
define target("spirv.Image") @t(i64 %i, i64 %j, ptr %o) {
 %p = getelementptr i8, ptr @z, i64 %i
 %a = add i64 %i, 1
 %b = add i64 %a, 1
 %d = add i64 %i, 2
 %c = icmp eq i64 %b, %d
 %q = select i1 %c, ptr %p, ptr %o
 %v = load target("spirv.Image"), ptr %q
 ret target("spirv.Image") %v
}
