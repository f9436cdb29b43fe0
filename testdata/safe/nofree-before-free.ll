; @renew frees the block at address %a and makes a new one there. A copy above it must not
; promise that the block is never freed.
; REQUIRES: llvm-22
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK: %y.pre = inttoptr i32 %a to ptr{{$}}
declare void @renew(i32) nounwind willreturn
declare void @use(ptr)
define ptr @f(i32 %a, i1 %c) {
entry:
  br i1 %c, label %l, label %r, !prof !0
l:
  %x = inttoptr i32 %a to ptr
  call void @use(ptr %x)
  br label %j
r:
  br label %j
j:
  call void @renew(i32 %a)
  %y = inttoptr i32 %a to ptr, !nofree !{}
  ret ptr %y
}
!0 = !{!"branch_weights", i32 100, i32 1}
