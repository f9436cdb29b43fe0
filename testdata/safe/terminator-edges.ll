; The load is partly redundant, but on the other edge the terminator itself may write
; the cell. A reload must come after the invoke or callbr, never before it.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @update(ptr)
declare i32 @unwinder(...)

; CHECK-LABEL: @after_invoke(
; CHECK: invoke void @update(
; CHECK: = load i32
define i32 @after_invoke(i1 %pick, ptr %cell) personality ptr @unwinder {
entry:
  br i1 %pick, label %set, label %risky
set:
  store i32 5, ptr %cell, align 4
  br label %meet
risky:
  invoke void @update(ptr %cell) to label %meet unwind label %failed
meet:
  %result = load i32, ptr %cell, align 4
  ret i32 %result
failed:
  %caught = landingpad { ptr, i32 } cleanup
  resume { ptr, i32 } %caught
}

; CHECK-LABEL: @after_callbr(
; CHECK: callbr void asm
; CHECK: = load i32
define i32 @after_callbr(i1 %pick, ptr %cell) {
entry:
  br i1 %pick, label %set, label %jumpy
set:
  store i32 5, ptr %cell, align 4
  br label %land
jumpy:
  callbr void asm sideeffect "", "r,!i,~{memory}"(ptr %cell) to label %onward [label %land]
onward:
  ret i32 0
land:
  %outcome = load i32, ptr %cell, align 4
  ret i32 %outcome
}
