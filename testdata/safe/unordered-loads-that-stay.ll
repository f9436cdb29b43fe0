; Another thread may write between %a and %t. The cost model keeps %t, so it may differ from %a.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @may_stop() memory(inaccessiblemem: readwrite)
declare void @use(i32) nounwind willreturn memory(inaccessiblemem: readwrite)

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

!0 = !{!"branch_weights", i32 1, i32 2000}
