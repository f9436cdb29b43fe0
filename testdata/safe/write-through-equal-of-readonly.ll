; Nothing may be written through %node, so the store must keep going through the
; loaded pointer, equal or not.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @mark_if_alone(
; CHECK: [[N:%[^ ,)]+]] = load ptr
; CHECK: [[F:%[^ ,)]+]] = getelementptr i8, ptr [[N]], i64 16
; CHECK: store i8 1, ptr [[F]],
define void @mark_if_alone(ptr readonly %node) {
entry:
  %next = load ptr, ptr %node, align 8
  %alone = icmp eq ptr %next, %node
  br i1 %alone, label %mark, label %done
mark:
  %flag = getelementptr i8, ptr %next, i64 16
  store i8 1, ptr %flag, align 1
  br label %done
done:
  ret void
}
