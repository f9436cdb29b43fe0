; Another thread may write between %a and %t. The cost model keeps %t, so it may differ from %a.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @may_stop() memory(inaccessiblemem: readwrite)
declare void @use(i32) nounwind willreturn memory(inaccessiblemem: readwrite)
declare void @use2(i32, i32) nounwind willreturn memory(inaccessiblemem: readwrite)
declare void @use3(i32, i32, i32) nounwind willreturn memory(inaccessiblemem: readwrite)

; CHECK-LABEL: @tested(
; CHECK: %t = load atomic
; CHECK: ret i32 %w
define i32 @tested(ptr %p, i1 %c, i1 %rare) {
  br i1 %c, label %left, label %right
left:
  call void @may_stop()
  %a = load atomic i32, ptr %p unordered, align 4
  %a1 = add i32 %a, 1
  br label %join
right:
  %b = load atomic i32, ptr %p unordered, align 4
  %b1 = add i32 %b, 1
  br label %join
join:
  %w = phi i32 [ %a1, %left ], [ %b1, %right ]
  call void @use(i32 %w)
  br i1 %rare, label %cold, label %out, !prof !0
cold:
  %t = load atomic i32, ptr %p unordered, align 4
  %is = icmp eq i32 %t, 5
  br i1 %is, label %yes, label %out
yes:
  ret i32 %w
out:
  ret i32 -1
}

; CHECK-LABEL: @computed(
; CHECK: %t = load atomic
; CHECK: ret i32 %t1
define i32 @computed(ptr %p, i1 %c, i1 %rare) {
  br i1 %c, label %left, label %right
left:
  call void @may_stop()
  %a = load atomic i32, ptr %p unordered, align 4
  %a1 = add i32 %a, 1
  br label %join
right:
  %b = load atomic i32, ptr %p unordered, align 4
  %b1 = add i32 %b, 1
  br label %join
join:
  %w = phi i32 [ %a1, %left ], [ %b1, %right ]
  call void @use(i32 %w)
  br i1 %rare, label %cold, label %out, !prof !0
cold:
  %t = load atomic i32, ptr %p unordered, align 4
  call void @use(i32 %t)
  %t1 = add i32 %t, 1
  ret i32 %t1
out:
  ret i32 -1
}

; The same for three loads that are hoisted.
; CHECK-LABEL: @computed_from_copy(
; CHECK: T1:
; CHECK-NEXT: %s1 = udiv i32 %t1.pre
define i32 @computed_from_copy(ptr %p, i1 %c, i1 %d, i1 %e, i32 %k) {
entry:
  br i1 %c, label %L, label %R
L:
  call void @may_stop()
  br i1 %d, label %L1, label %L2
L1:
  %a1 = load atomic i32, ptr %p unordered, align 4
  %x1 = add i32 %a1, 0
  %q1 = udiv i32 %x1, %k
  call void @use(i32 %q1)
  br label %join
L2:
  %a2 = load atomic i32, ptr %p unordered, align 4
  ret i32 %a2
R:
  br i1 %d, label %R1, label %R2
R1:
  %b1 = load atomic i32, ptr %p unordered, align 4
  %y1 = add i32 %b1, 0
  %r1 = udiv i32 %y1, %k
  call void @use(i32 %r1)
  br label %join
R2:
  %b2 = load atomic i32, ptr %p unordered, align 4
  ret i32 %b2
join:
  br i1 %e, label %T1, label %T2
T1:
  %t1 = load atomic i32, ptr %p unordered, align 4
  %z1 = add i32 %t1, 0
  %s1 = udiv i32 %z1, %k
  call void @use2(i32 %t1, i32 %s1)
  ret i32 0
T2:
  %t2 = load atomic i32, ptr %p unordered, align 4
  ret i32 %t2
}

; CHECK-LABEL: @difference_of_copies(
; CHECK: = sub i32 %w, {{%m|%t1.pre}}
define i32 @difference_of_copies(ptr %p, i1 %c, i1 %d, i1 %e, i1 %f, i32 %k) {
entry:
  br i1 %c, label %L, label %R
L:
  call void @may_stop()
  br i1 %d, label %L1, label %L2
L1:
  %a1 = load atomic i32, ptr %p unordered, align 4
  br label %join
L2:
  %a2 = load atomic i32, ptr %p unordered, align 4
  ret i32 %a2
R:
  br i1 %d, label %R1, label %R2
R1:
  %b1 = load atomic i32, ptr %p unordered, align 4
  br label %join
R2:
  %b2 = load atomic i32, ptr %p unordered, align 4
  ret i32 %b2
join:
  %w = phi i32 [%a1, %L1], [%b1, %R1]
  br i1 %f, label %T, label %last
T:
  br i1 %e, label %T1, label %T2
T1:
  %t1 = load atomic i32, ptr %p unordered, align 4
  br label %last
T2:
  %t2 = load atomic i32, ptr %p unordered, align 4
  ret i32 %t2
last:
  %m = phi i32 [%t1, %T1], [0, %join]
  %s = sub i32 %w, %m
  call void @use3(i32 %w, i32 %m, i32 %s)
  ret i32 0
}

!0 = !{!"branch_weights", i32 1, i32 2000}
