; Both candidate elements are already loaded, so the third load must be replaced
; by a choice between them.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @lighter_entry(
; CHECK-COUNT-2: = load
; CHECK-NOT: = load
; CHECK: ret i16 %
define i16 @lighter_entry(ptr %table, i64 %one, i64 %two) {
entry:
  %one.at = getelementptr i16, ptr %table, i64 %one
  %two.at = getelementptr i16, ptr %table, i64 %two
  %one.val = load i16, ptr %one.at, align 2
  %two.val = load i16, ptr %two.at, align 2
  %lighter = icmp ult i16 %one.val, %two.val
  %best = select i1 %lighter, i64 %one, i64 %two
  %best.at = getelementptr i16, ptr %table, i64 %best
  %best.val = load i16, ptr %best.at, align 2
  ret i16 %best.val
}
