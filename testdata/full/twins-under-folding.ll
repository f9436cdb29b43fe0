; Herbrand equivalent values stay merged although a branch fact folds only one of them.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @use(...) nounwind willreturn memory(inaccessiblemem: readwrite)

; CHECK-LABEL: @twins(
; CHECK: @use(i32 [[R:%[a-z.]+]], i32 [[R]])
define void @twins(i32 %x, i32 %y) {
entry:
  %above = udiv i32 %x, %y
  %unit = icmp eq i32 %y, 1
  br i1 %unit, label %then, label %else
then:
  %folded = udiv i32 %x, %y
  br label %join
else:
  br label %join
join:
  %a = phi i32 [ %above, %then ], [ 0, %else ]
  %b = phi i32 [ %folded, %then ], [ 0, %else ]
  call void (...) @use(i32 %a, i32 %b)
  ret void
}

; CHECK-LABEL: @operation_of_phi(
; CHECK: @use(i32 [[R:%[a-z.]+]], i32 [[R]], i32 %other)
define void @operation_of_phi(i1 %c, i32 %x, i32 %y) {
entry:
  br i1 %c, label %then, label %else
then:
  %folded = and i32 0, %y
  br label %join
else:
  %kept = and i32 %x, %y
  br label %join
join:
  %n = phi i32 [ 0, %then ], [ %x, %else ]
  %a = phi i32 [ %folded, %then ], [ %kept, %else ]
  %b = and i32 %n, %y
  %other = and i32 %n, %x
  call void (...) @use(i32 %a, i32 %b, i32 %other)
  ret void
}

declare void @both(i8, i8)

; The simplifier sees that %early is %a, but not that %late is, whose operand is a phi.
; CHECK-LABEL: @folded_once(
; CHECK: call void @both(i8 [[V:%.*]], i8 [[V]])
define void @folded_once(i8 %a, i8 %b, i1 %pick) {
entry:
  %gap = sub i8 %b, %a
  %early = sub i8 %b, %gap
  br i1 %pick, label %again, label %join
again:
  %gap.again = sub i8 %b, %a
  br label %join
join:
  %either = phi i8 [ %gap, %entry ], [ %gap.again, %again ]
  %late = sub i8 %b, %either
  call void @both(i8 %early, i8 %late)
  ret void
}
