; What the trip before has computed or stored is needed only once, ahead of the loop.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare i1 @again() nounwind willreturn memory(inaccessiblemem: readwrite)

; CHECK-LABEL: @counter(
; CHECK: entry:
; CHECK-NEXT: [[FIRST:%.+]] = load i32, ptr %p
; CHECK: loop:
; CHECK-NEXT: phi i32 {{.*}}[[FIRST]]
; CHECK-NOT: load
; CHECK: ret void
define void @counter(ptr %p) {
entry:
  br label %loop
loop:
  %count = load i32, ptr %p
  %next = add i32 %count, 1
  store i32 %next, ptr %p
  %more = call i1 @again()
  br i1 %more, label %loop, label %done
done:
  ret void
}

; CHECK-LABEL: @may_not_run(
; CHECK: body:
; CHECK-NEXT: %count = load i32, ptr %p
define void @may_not_run(ptr %p) {
entry:
  br label %loop
loop:
  %more = call i1 @again()
  br i1 %more, label %body, label %done
body:
  %count = load i32, ptr %p
  %next = add i32 %count, 1
  store i32 %next, ptr %p
  br label %loop
done:
  ret void
}
