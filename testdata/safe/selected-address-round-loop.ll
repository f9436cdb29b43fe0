; The pass must finish with valid IR, and the result must still be a loaded value:
; the loop may leave before it has compared anything.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

@floor = global i32 0

; CHECK-LABEL: @larger_cell(
; CHECK: = load i32, ptr %
; CHECK-NOT: {{undef|poison}}
; CHECK: ret i32 %
define i32 @larger_cell(ptr %start, i32 %fuel, i1 %abort) {
entry:
  br label %head
head:
  %left = phi i32 [ %fuel, %entry ], [ %left.next, %compare ]
  %cell = phi ptr [ %start, %entry ], [ %winner, %compare ]
  %spent = icmp eq i32 %left, 0
  br i1 %spent, label %done, label %guard
guard:
  %left.next = sub i32 %left, 1
  br i1 %abort, label %done, label %compare
compare:
  %own = load i32, ptr %cell, align 4
  %least = load i32, ptr @floor, align 4
  %above = icmp sgt i32 %own, %least
  %winner = select i1 %above, ptr %cell, ptr @floor
  br label %head
done:
  %result = load i32, ptr %cell, align 4
  ret i32 %result
}
