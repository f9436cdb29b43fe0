; llvm.fake.use keeps a variable alive for the debugger. With a constant in its place, it keeps
; nothing alive.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @llvm.fake.use(...)
declare void @work()

; CHECK-LABEL: @watched(
; CHECK: call void (...) @llvm.fake.use(i32 %
define void @watched(i32 %code) {
entry:
  %five = icmp eq i32 %code, 5
  br i1 %five, label %then, label %done
then:
  call void @work()
  call void (...) @llvm.fake.use(i32 %code)
  br label %done
done:
  ret void
}
