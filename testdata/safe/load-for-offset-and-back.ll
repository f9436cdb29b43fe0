; `load + 8 - 8` has the term of a load, but is poison where its flags and those behind it say.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @use(ptr) memory(none)
declare void @up(ptr) memory(none)
declare void @n() memory(none)

; CHECK-LABEL: @flag(
; CHECK-NOT: inbounds
define ptr @flag(i1 %c, ptr %p) {
  br i1 %c, label %a, label %b
a:
  call void @n()
  %l1 = load ptr, ptr %p
  %a1 = getelementptr i8, ptr %l1, i64 8
  br label %j
b:
  %l2 = load ptr, ptr %p
  %b1 = getelementptr i8, ptr %l2, i64 8
  br label %j
j:
  %m = phi ptr [ %a1, %a ], [ %b1, %b ]
  %s = getelementptr inbounds i8, ptr %m, i64 -8
  call void @use(ptr %s)
  %l = load ptr, ptr %p
  %r = getelementptr i8, ptr %l, i64 1
  ret ptr %r
}

; CHECK-LABEL: @metadata(
; CHECK-NOT: !nonnull
define ptr @metadata(i1 %c, ptr %p) {
  br i1 %c, label %a, label %b
a: call void @n()
  %l1 = load ptr, ptr %p, !nonnull !{}
  %a1 = getelementptr i8, ptr %l1, i64 8
  br label %j
b: %l2 = load ptr, ptr %p
  %b1 = getelementptr i8, ptr %l2, i64 8
  br label %j
j: %m = phi ptr [ %a1, %a ], [ %b1, %b ]
  %s = getelementptr i8, ptr %m, i64 -8
  %l = load ptr, ptr %p
  %r = getelementptr i8, ptr %l, i64 1
  ret ptr %r
}

; CHECK-LABEL: @through_phi(
; CHECK-NOT: inbounds
define ptr @through_phi(i1 %c, i1 %d, ptr %p, ptr %v) {
  br i1 %d, label %t, label %o
t: br i1 %c, label %a, label %b
a: call void @n()
  %l1 = load ptr, ptr %p
  %a1 = getelementptr i8, ptr %l1, i64 8
  br label %j
b: %l2 = load ptr, ptr %p
  %b1 = getelementptr i8, ptr %l2, i64 8
  br label %j
j: %m = phi ptr [ %a1, %a ], [ %b1, %b ]
  %s = getelementptr inbounds i8, ptr %m, i64 -8
  %s2 = getelementptr i8, ptr %s, i64 3
  call void @up(ptr %s2)
  br label %k
o: store ptr %v, ptr %p
  br label %k
k: %l = load ptr, ptr %p
  ret ptr %l
}
