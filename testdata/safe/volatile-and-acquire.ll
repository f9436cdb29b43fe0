; Each volatile load must be performed. An acquire load may make another thread's
; write visible, so the value stored before the wait must not be forwarded past it.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @pair(i32, i32)

; CHECK-LABEL: @read_twice(
; CHECK: [[A:%[^ ,)]+]] = load volatile i32
; CHECK: [[B:%[^ ,)]+]] = load volatile i32
; CHECK: call void @pair(i32 [[A]], i32 [[B]])
define void @read_twice(ptr %port) {
  %one = load volatile i32, ptr %port, align 4
  %two = load volatile i32, ptr %port, align 4
  call void @pair(i32 %one, i32 %two)
  ret void
}

@mailbox = global i32 0
@turn = global i8 0

; CHECK-LABEL: @hand_over(
; CHECK: load atomic i8, ptr @turn acquire
; CHECK: [[R:%[^ ,)]+]] = load i32, ptr @mailbox
; CHECK: ret i32 [[R]]{{$}}
define i32 @hand_over(i32 %request) {
entry:
  store i32 %request, ptr @mailbox, align 4
  store atomic i8 1, ptr @turn release, align 1
  br label %poll
poll:
  %owner = load atomic i8, ptr @turn acquire, align 1
  %mine = icmp eq i8 %owner, 0
  br i1 %mine, label %collect, label %poll
collect:
  %reply = load i32, ptr @mailbox, align 4
  ret i32 %reply
}
