; A phi is planned for the reload, with an input that a branch fixes, and is then not made.
; RUN: herbrand-gvn --model full %s | FileCheck %s
; CHECK-NOT: .reload
; CHECK: ret

target triple = "x86_64-unknown-linux-gnu"
@g = global i32 0
define void @f(ptr %p, i64 %n) {
entry:
  br label %loop
loop:
  %i = phi i64 [0, %entry], [%j, %latch]
  %x = load i32, ptr @g
  %z = icmp eq i32 %x, 7
  br i1 %z, label %latch, label %rare
rare:
  %a = getelementptr inbounds i32, ptr %p, i64 %i
  store i32 1, ptr %a, align 1
  br label %latch
latch:
  %j = add nuw i64 %i, 1
  %m = icmp ult i64 %j, %n
  br i1 %m, label %loop, label %exit
exit:
  ret void
}
