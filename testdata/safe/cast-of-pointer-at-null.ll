; A pointer that equals null may belong to an object, and so may what is cast from it.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @to_integer(
; CHECK: %i = ptrtoint ptr %p
; CHECK: add i64 %i, %k
define i32 @to_integer(ptr noalias %p, i64 %k) noinline {
 %r = getelementptr i8, ptr %p, i64 %k
 %i = ptrtoint ptr %p to i64
 store i32 1, ptr %r
 %c = icmp eq ptr %p, null
 br i1 %c, label %t, label %e
t: %j = add i64 %i, %k
 %q = inttoptr i64 %j to ptr
 store i32 0, ptr %q
 %v = load i32, ptr %r
 ret i32 %v
e: ret i32 2
}

; CHECK-LABEL: @to_vector(
; CHECK-NOT: ptr null, i64
define i8 @to_vector(ptr %p, i64 %k) {
 %w = bitcast ptr %p to <1 x ptr>
 %r = extractelement <1 x ptr> %w, i32 0
 %c = icmp eq ptr %p, null
 br i1 %c, label %t, label %e
t: %q = getelementptr i8, ptr %r, i64 %k
 %v = load i8, ptr %q
 ret i8 %v
e: ret i8 0
}
