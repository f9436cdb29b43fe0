; Edges that lack the same value share one copy. A copy on each has to pay for both.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @use(...) nounwind willreturn memory(inaccessiblemem: readwrite)

; CHECK-LABEL: @same_operands(
; CHECK: join.pre:
; CHECK-NEXT: [[COPY:%.+]] = xor i32 %x, %y
; CHECK-NEXT: br label %join
; CHECK: phi i32 {{.*}}[[COPY]]
; CHECK-NOT: xor
; CHECK: ret i32
define i32 @same_operands(i32 %k, i32 %x, i32 %y) {
entry:
  switch i32 %k, label %has [
    i32 0, label %left
    i32 1, label %right
  ], !prof !{!"branch_weights", i32 8, i32 1, i32 1}
has:
  %first = xor i32 %x, %y
  call void (...) @use(i32 %first)
  br label %join
left:
  br label %join
right:
  br label %join
join:
  %second = xor i32 %x, %y
  ret i32 %second
}

; CHECK-LABEL: @different_operands(
; CHECK: join:
; CHECK-NEXT: %n = phi
; CHECK-NEXT: %second = xor i32 %n, %y
define i32 @different_operands(i32 %k, i32 %x, i32 %y, i32 %a, i32 %b) {
entry:
  switch i32 %k, label %has [
    i32 0, label %left
    i32 1, label %right
  ], !prof !{!"branch_weights", i32 1, i32 4, i32 4}
has:
  %first = xor i32 %x, %y
  call void (...) @use(i32 %first)
  br label %join
left:
  br label %join
right:
  br label %join
join:
  %n = phi i32 [ %x, %has ], [ %a, %left ], [ %b, %right ]
  %second = xor i32 %n, %y
  ret i32 %second
}
