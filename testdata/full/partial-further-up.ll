; A copy that is partially redundant in its turn moves across the next join too.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @use(...) nounwind willreturn memory(inaccessiblemem: readwrite)
declare void @may_exit() nounwind memory(inaccessiblemem: readwrite)

; CHECK-LABEL: @two_joins(
; CHECK: lacks:
; CHECK-NEXT: load i32, ptr %p
; CHECK-NOT: load
; CHECK: ret i32
define i32 @two_joins(i1 %c, i1 %d, ptr %p) {
entry:
  br i1 %c, label %outer, label %fork
outer:
  store i32 1, ptr %p
  br label %join
fork:
  br i1 %d, label %inner, label %lacks
inner:
  store i32 2, ptr %p
  br label %middle
lacks:
  br label %middle
middle:
  call void (...) @use(i32 0)
  br label %join
join:
  %value = load i32, ptr %p
  ret i32 %value
}

; CHECK-LABEL: @stops_at_barrier(
; CHECK: call void @may_exit
; CHECK-NEXT: load i32, ptr %p
define i32 @stops_at_barrier(i1 %c, i1 %d, ptr %p) {
entry:
  br i1 %c, label %outer, label %fork
outer:
  store i32 1, ptr %p
  br label %join
fork:
  br i1 %d, label %inner, label %lacks
inner:
  store i32 2, ptr %p
  br label %middle
lacks:
  br label %middle
middle:
  call void @may_exit()
  br label %join
join:
  %value = load i32, ptr %p
  ret i32 %value
}
