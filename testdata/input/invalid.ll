; With the flag below, LLVM's own parser would verify the module, and abort.
;
; RUN: %refused %s | FileCheck %s
; RUN: llvm-as -disable-verify %s -o %t.bc && %refused %t.bc | FileCheck %s
; CHECK:      invalid.ll{{.*}} is not valid IR: in @late: Instruction does not dominate all uses!
; CHECK-NEXT: %y = add i32 %a, 1

define void @fine() {
  ret void
}

define i32 @late(i32 %a) {
  %x = add i32 %y, 1
  %y = add i32 %a, 1
  ret i32 %x
}

!llvm.module.flags = !{!0}
!0 = !{i32 2, !"Debug Info Version", i32 3}
