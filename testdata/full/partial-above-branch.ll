; One copy above a branch serves both ways if both need it. Otherwise the edge is split.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @use(...) nounwind willreturn memory(inaccessiblemem: readwrite)

; CHECK-LABEL: @needed_either_way(
; CHECK: fork:
; CHECK-NEXT: [[COPY:%.+]] = load i32, ptr %p
; CHECK-NEXT: br i1 %d, label %join, label %other
; CHECK-NOT: load
; CHECK: @use(i32 [[COPY]])
; CHECK-NOT: load
; CHECK: ret i32 %
define i32 @needed_either_way(i1 %c, i1 %d, ptr %p) {
entry:
  br i1 %c, label %has, label %fork
has:
  store i32 1, ptr %p
  br label %join
fork:
  br i1 %d, label %join, label %other
other:
  %elsewhere = load i32, ptr %p
  call void (...) @use(i32 %elsewhere)
  ret i32 0
join:
  %value = load i32, ptr %p
  ret i32 %value
}

; CHECK-LABEL: @needed_one_way(
; CHECK: fork:
; CHECK-NEXT: br i1 %d, label %[[EDGE:.+]], label %other
; CHECK: [[EDGE]]:
; CHECK-NEXT: load i32, ptr %p
define i32 @needed_one_way(i1 %c, i1 %d, ptr %p) {
entry:
  br i1 %c, label %has, label %fork
has:
  store i32 1, ptr %p
  br label %join
fork:
  br i1 %d, label %join, label %other
other:
  ret i32 0
join:
  %value = load i32, ptr %p
  ret i32 %value
}
