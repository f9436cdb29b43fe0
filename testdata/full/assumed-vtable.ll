; The table's address is known. Whatever the pointer's provenance, a load there
; that is defined reads the constant, so the call must become direct.
; RUN: herbrand-gvn --model full %s | FileCheck %s

@methods = constant [2 x ptr] [ptr @open, ptr @close]

declare void @open(ptr)
declare void @close(ptr)

; CHECK-LABEL: @finish(
; CHECK: call void @close(
define void @finish(ptr %stream) {
  %table = load ptr, ptr %stream, align 8
  %exact = icmp eq ptr %table, @methods
  call void @llvm.assume(i1 %exact)
  %slot = getelementptr inbounds i8, ptr %table, i64 8
  %method = load ptr, ptr %slot, align 8
  call void %method(ptr %stream)
  ret void
}
