; An assumption holds from where it stands, and not before a call that may not return.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @use(...) nounwind willreturn memory(inaccessiblemem: readwrite)
declare void @may_exit() nounwind memory(inaccessiblemem: readwrite)

; CHECK-LABEL: @from_here_on(
; CHECK: @use(i32 %x)
; CHECK: @use(i32 7)
define void @from_here_on(i32 %x) {
  call void (...) @use(i32 %x)
  call void @may_exit()
  %seven = icmp eq i32 %x, 7
  call void @llvm.assume(i1 %seven)
  call void (...) @use(i32 %x)
  ret void
}
