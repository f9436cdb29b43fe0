; %both is there already, so one more `and` is enough for all three.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @pair(i64, i64)

; CHECK-LABEL: @rights(
; CHECK-COUNT-2: = and
; CHECK-NOT: = and
; CHECK: ret void
define void @rights(i64 %user, i64 %group, i64 %mount) {
  %both = and i64 %group, %mount
  %part = and i64 %user, %group
  %all = and i64 %part, %mount
  call void @pair(i64 %both, i64 %all)
  ret void
}
