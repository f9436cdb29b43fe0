; Two of the three elements were loaded on the previous trip and nothing writes
; the array. With two loads ahead of the loop, only one must remain inside it.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @window(i32, i32, i32) nounwind willreturn memory(inaccessiblemem: readwrite)

; CHECK-LABEL: @slide(
; CHECK: = phi
; CHECK: = load
; CHECK-NOT: = load
; CHECK: ret void
define void @slide(ptr %samples, i64 %count) {
entry:
  br label %step
step:
  %pos = phi i64 [ 0, %entry ], [ %pos.1, %step ]
  %pos.1 = add i64 %pos, 1
  %pos.2 = add i64 %pos, 2
  %at.0 = getelementptr i32, ptr %samples, i64 %pos
  %at.1 = getelementptr i32, ptr %samples, i64 %pos.1
  %at.2 = getelementptr i32, ptr %samples, i64 %pos.2
  %old = load i32, ptr %at.0, align 4
  %mid = load i32, ptr %at.1, align 4
  %new = load i32, ptr %at.2, align 4
  call void @window(i32 %old, i32 %mid, i32 %new)
  %again = icmp ult i64 %pos.1, %count
  br i1 %again, label %step, label %done
done:
  ret void
}
