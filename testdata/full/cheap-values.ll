; A branch absorbs a compare, and an access an address. A phi of either would cost more.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @use(...) nounwind willreturn memory(inaccessiblemem: readwrite)
declare void @clobber() nounwind willreturn

; CHECK-LABEL: @absorbed(
; CHECK: join:
; CHECK-NEXT: %address = getelementptr
; CHECK-NEXT: %less = icmp
define void @absorbed(i1 %c, ptr %p, i64 %i) {
entry:
  br i1 %c, label %left, label %right
left:
  %left.address = getelementptr i32, ptr %p, i64 %i
  %left.less = icmp slt i64 %i, 9
  call void (...) @use(ptr %left.address, i1 %left.less)
  br label %join
right:
  %right.address = getelementptr i32, ptr %p, i64 %i
  %right.less = icmp slt i64 %i, 9
  call void (...) @use(i1 %right.less, ptr %right.address)
  br label %join
join:
  %address = getelementptr i32, ptr %p, i64 %i
  %less = icmp slt i64 %i, 9
  store i32 0, ptr %address
  br i1 %less, label %then, label %done
then:
  call void @clobber()
  br label %done
done:
  ret void
}

; CHECK-LABEL: @needed_as_value(
; CHECK: join:
; CHECK-NEXT: %less = phi i1
define i1 @needed_as_value(i1 %c, i64 %i) {
entry:
  br i1 %c, label %left, label %right
left:
  %left.less = icmp slt i64 %i, 9
  call void (...) @use(i1 %left.less)
  br label %join
right:
  %right.less = icmp slt i64 %i, 9
  call void (...) @use(i1 %right.less)
  br label %join
join:
  %less = icmp slt i64 %i, 9
  ret i1 %less
}

; The previous trip has computed %i + 1, but a phi to carry it would cost as much as the addition.
; CHECK-LABEL: @one_step_behind(
; CHECK:       loop:
; CHECK-NEXT:    %i = phi
; CHECK-NEXT:    %next = add i32 %i, 1
define void @one_step_behind(i32 %start, ptr %out) {
entry:
  br label %loop
loop:
  %i = phi i32 [ %start, %entry ], [ %next, %loop ]
  %next = add i32 %i, 1
  %after = add i32 %i, 2
  store volatile i32 %after, ptr %out
  %more = icmp ne i32 %next, 0
  br i1 %more, label %loop, label %exit
exit:
  ret void
}
