; The normal edge of an invoke can take a copy. An unwind edge or an indirect branch cannot.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @risky()
declare i32 @personality(...)

; CHECK-LABEL: @normal_edge(
; CHECK: to label %[[EDGE:.+]] unwind
; CHECK: [[EDGE]]:
; CHECK-NEXT: load i32, ptr %p
; CHECK: join:
; CHECK-NEXT: phi i32
define i32 @normal_edge(i1 %c, ptr %p, i32 %v) personality ptr @personality {
entry:
  br i1 %c, label %has, label %lacks
has:
  store i32 %v, ptr %p
  br label %join
lacks:
  invoke void @risky() to label %join unwind label %pad
join:
  %value = load i32, ptr %p
  ret i32 %value
pad:
  %exception = landingpad { ptr, i32 } cleanup
  ret i32 0
}

; CHECK-LABEL: @unwind_edge(
; CHECK: landingpad
; CHECK: %value = load i32, ptr %p
define i32 @unwind_edge(ptr noalias %p) personality ptr @personality {
entry:
  invoke void @risky() to label %has unwind label %pad
has:
  store i32 1, ptr %p
  invoke void @risky() to label %done unwind label %pad
pad:
  %exception = landingpad { ptr, i32 } cleanup
  %value = load i32, ptr %p
  ret i32 %value
done:
  ret i32 0
}

; CHECK-LABEL: @indirect_edge(
; CHECK: join:
; CHECK-NEXT: %value = load i32, ptr %p
define i32 @indirect_edge(ptr %target, ptr %p) {
entry:
  indirectbr ptr %target, [label %has, label %join]
has:
  store i32 1, ptr %p
  br label %join
join:
  %value = load i32, ptr %p
  ret i32 %value
}
