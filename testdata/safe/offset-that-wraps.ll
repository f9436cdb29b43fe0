; Two half turns of the address space cancel, so the second store may hit %field.
; The load must stay.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @full_turn(
; CHECK: ret i8 %
define i8 @full_turn(ptr %object, i1 %wrap) {
  %field = getelementptr inbounds i8, ptr %object, i64 4
  store i8 1, ptr %field, align 1
  %far = getelementptr i8, ptr %object, i64 -9223372036854775804
  %turn = select i1 %wrap, i64 -9223372036854775808, i64 0
  %back = getelementptr i8, ptr %far, i64 %turn
  store i8 2, ptr %back, align 1
  %seen = load i8, ptr %field, align 1
  ret i8 %seen
}
