; The first load starts two bytes before the store, the second two bytes into it.
; The first must stay; the second may only become the upper half.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

target datalayout = "e"

declare void @pair(i16, i16)

; CHECK-LABEL: @either_side(
; CHECK: [[V:%[^ ,)]+]] = load i16
; CHECK: call void @pair(i16 [[V]], i16 {{%[^ ,)]+|7\)}}
define void @either_side(ptr %words, i64 %i) {
  %bytes = shl i64 %i, 1
  %offset = add i64 %bytes, 2
  %mid = getelementptr i8, ptr %words, i64 %offset
  store i32 458757, ptr %mid, align 2
  %base = getelementptr i16, ptr %words, i64 %i
  %before = load i16, ptr %base, align 2
  %inner = getelementptr i8, ptr %base, i64 4
  %within = load i16, ptr %inner, align 2
  call void @pair(i16 %before, i16 %within)
  ret void
}
