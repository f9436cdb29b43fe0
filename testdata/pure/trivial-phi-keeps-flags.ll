; The phi only copies %scaled and must go. No second computation is merged in,
; so the fast-math flags on %scaled must stay.
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @tick()

; CHECK-LABEL: @copy_only(
; CHECK: [[V:%[^ ,)]+]] = fmul nnan contract double
; CHECK: ret double [[V]]{{$}}
define double @copy_only(i1 %pick, double %u, double %v) {
entry:
  %scaled = fmul nnan contract double %u, %v
  br i1 %pick, label %detour, label %meet
detour:
  call void @tick()
  br label %meet
meet:
  %copy = phi double [ %scaled, %entry ], [ %scaled, %detour ]
  ret double %copy
}
