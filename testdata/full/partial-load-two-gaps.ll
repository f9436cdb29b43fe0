; The value is known on one of three edges into the join. Reloading on the other
; two makes no path longer, so the load must leave the join block.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @refill(ptr)
declare void @reset(ptr)
declare void @joined() nounwind willreturn memory(inaccessiblemem: readwrite)

; CHECK-LABEL: @mostly_known(
; CHECK: call void @joined()
; CHECK-NOT: = load
; CHECK: ret i32 %
define i32 @mostly_known(ptr %level) {
entry:
  %first = load i32, ptr %level, align 4
  switch i32 %first, label %meet [ i32 0, label %empty
                                   i32 -1, label %broken ]
empty:
  call void @refill(ptr %level)
  br label %meet
broken:
  call void @reset(ptr %level)
  br label %meet
meet:
  call void @joined()
  %second = load i32, ptr %level, align 4
  ret i32 %second
}
