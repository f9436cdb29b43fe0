; Where %n is 2, a[%n] is a[2] and the store to a[%n + 1] misses it. Where %n is 1,
; that store hits a[2]. The phi built for the first load must not serve the second.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

; With %n = 1, %early true and %late false, this returns 7.
; CHECK-LABEL: @index_fixed_elsewhere(
; CHECK: load i32
define i32 @index_fixed_elsewhere(ptr %a, i32 %n, i1 %early, i1 %late) {
entry:
  %third = getelementptr i32, ptr %a, i64 2
  store i32 1, ptr %third
  br i1 %early, label %write, label %fork
write:
  store i32 2, ptr %third
  %n.next = add nsw i32 %n, 1
  %wide.next = sext i32 %n.next to i64
  %neighbour = getelementptr i32, ptr %a, i64 %wide.next
  store i32 7, ptr %neighbour
  br label %fork
fork:
  %is.two = icmp eq i32 %n, 2
  br i1 %is.two, label %fixed, label %other
fixed:
  %wide = sext i32 %n to i64
  %chosen = getelementptr i32, ptr %a, i64 %wide
  %first = load i32, ptr %chosen
  ret i32 %first
other:
  br i1 %late, label %again, label %meet
again:
  store i32 3, ptr %third
  br label %meet
meet:
  %second = load i32, ptr %third
  ret i32 %second
}
