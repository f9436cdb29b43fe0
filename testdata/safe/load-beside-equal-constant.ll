; %p may point just past another object, and @zeros may follow that.
; RUN: herbrand-gvn --model full %s | FileCheck %s

@zeros = constant [4 x i32] zeroinitializer

; CHECK-LABEL: @chosen(
; CHECK: ret i32 %r
define i32 @chosen(ptr %p) {
  %last = getelementptr i8, ptr %p, i64 -4
  %v = load i32, ptr %last
  %same = icmp eq ptr %p, @zeros
  %r = select i1 %same, i32 %v, i32 0
  ret i32 %r
}

; CHECK-LABEL: @both(
; CHECK: ret i1 %r
define i1 @both(ptr %p) {
  %last = getelementptr i8, ptr %p, i64 -4
  %v = load i32, ptr %last
  %same = icmp eq ptr %p, @zeros
  %set = icmp ne i32 %v, 0
  %r = and i1 %same, %set
  ret i1 %r
}

; CHECK-LABEL: @regrouped(
; CHECK: ret i1 %r
define i1 @regrouped(ptr %p, i1 %k) {
  %last = getelementptr i8, ptr %p, i64 -4
  %v = load i1, ptr %last
  %same = icmp eq ptr %p, @zeros
  %a = and i1 %same, %k
  %r = and i1 %a, %v
  ret i1 %r
}

; CHECK-LABEL: @as_integers(
; CHECK: ret i32 %r
define i32 @as_integers(i64 %x) {
  %p = inttoptr i64 %x to ptr
  %last = getelementptr i8, ptr %p, i64 -4
  %v = load i32, ptr %last
  %same = icmp eq i64 %x, ptrtoint (ptr @zeros to i64)
  %r = select i1 %same, i32 %v, i32 0
  ret i32 %r
}

; CHECK-LABEL: @product(
; CHECK: ret i1 %r
define i1 @product(ptr %p) {
  %last = getelementptr i8, ptr %p, i64 -4
  %v = load i1, ptr %last
  %same = icmp eq ptr %p, @zeros
  %r = mul i1 %same, %v
  ret i1 %r
}
