; The local is dead until its lifetime starts again, and has then lost its old
; content. No load of it may move above that start.
; REQUIRES: llvm-22
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @fill(ptr)
declare void @use(i32)

; CHECK-LABEL: @reused_slot(
; CHECK: call void @llvm.lifetime.end
; CHECK-NOT: = load
; CHECK: call void @llvm.lifetime.start
define void @reused_slot(i1 %warm, i1 %known) {
entry:
  %slot = alloca i32, align 4
  call void @llvm.lifetime.start.p0(ptr %slot)
  call void @fill(ptr %slot)
  call void @llvm.lifetime.end.p0(ptr %slot)
  br i1 %warm, label %pause, label %revive
pause:
  call void @use(i32 0)
  br label %revive
revive:
  call void @llvm.lifetime.start.p0(ptr %slot)
  br i1 %known, label %set, label %read
set:
  store i32 3, ptr %slot, align 4
  br label %read
read:
  %value = load i32, ptr %slot, align 4
  call void @use(i32 %value)
  call void @llvm.lifetime.end.p0(ptr %slot)
  ret void
}
