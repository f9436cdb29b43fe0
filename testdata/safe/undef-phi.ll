; %given may be poison, which is worse than undef. The phi must not be replaced
; by %given itself; a frozen copy would do.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @tick()

; CHECK-LABEL: @maybe_unset(
; CHECK: [[V:%[^ ,)]+]] = {{(phi|freeze|select)}} {{[[:print:][:space:]]*}}ret i64 [[V]]{{$}}
define i64 @maybe_unset(i64 %given, i1 %set) {
entry:
  br i1 %set, label %assign, label %meet
assign:
  call void @tick()
  br label %meet
meet:
  %slot = phi i64 [ undef, %entry ], [ %given, %assign ]
  ret i64 %slot
}
