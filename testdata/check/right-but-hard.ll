; Right edits that rest on poison, or on a load that is itself replaced. None may be refuted.
; RUN: herbrand-gvn --model full --check %s | FileCheck %s

; CHECK-LABEL: @phi_of_flagged(
; CHECK: ret i1 false
define i1 @phi_of_flagged(i8 %a, i1 %k) {
e:
  %l = add nsw i8 %a, -128
  br label %h
h:
  %p = phi i8 [ %l, %e ], [ 0, %back ]
  %m = phi i8 [ -128, %e ], [ 0, %back ]
  %v = add i8 %m, %a
  %c = icmp ult i8 %p, 1
  br i1 false, label %back, label %x
back:
  br label %h
x:
  ret i1 %c
}

; CHECK-LABEL: @poison_on_one_edge(
; CHECK: ret i8 %a
define i8 @poison_on_one_edge(i8 %x, i8 %y, i1 %k) {
e:
  %a = add nsw i8 %y, 1
  br i1 %k, label %l, label %j
l:
  %p = shl i8 %x, 8
  %b = add i8 %p, 1
  br label %j
j:
  %r = phi i8 [ %a, %e ], [ %b, %l ]
  ret i8 %r
}

; CHECK-LABEL: @flagged_shift(
; CHECK-NOT: %r =
define i64 @flagged_shift(i64 %y) {
  %n = call i64 @llvm.smin.i64(i64 %y, i64 -1)
  %a = shl i64 %n, 1
  %b = shl nuw nsw i64 %n, 1
  %r = shl i64 %b, %a
  ret i64 %r
}

; CHECK-LABEL: @read_twice(
; CHECK: add i32 %a, %a
define i32 @read_twice(ptr %q, ptr %p) {
  %a = load i32, ptr %q, !range !0
  store i32 %a, ptr %p
  %b = load i32, ptr %p
  %c = load i32, ptr %p
  %r = add i32 %b, %c
  ret i32 %r
}

; CHECK-LABEL: @move_onto_itself(
; CHECK: loop:
; CHECK-NOT: store
define void @move_onto_itself(ptr %p, ptr %q, i1 %c) {
entry:
  store i16 -1, ptr %q, align 2
  store i16 -1, ptr %p, align 2
  br label %loop
loop:
  store i16 -1, ptr %q, align 2
  call void @llvm.memmove.p0.p0.i64(ptr %q, ptr %q, i64 8, i1 false)
  br i1 %c, label %loop, label %exit
exit:
  ret void
}

!0 = !{i32 0, i32 9}
