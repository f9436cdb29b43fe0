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
