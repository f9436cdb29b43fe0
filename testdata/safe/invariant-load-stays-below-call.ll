; !invariant.load speaks only of the times at which the memory can be read. @open_page makes it
; readable, so that load cannot be served by a copy of the other one above the branch.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @open_page(ptr) nounwind willreturn

; CHECK-LABEL: @guarded(
; CHECK: call void @open_page(
; CHECK-NEXT: load i32, ptr
define i32 @guarded(ptr %page, i1 %early, i1 %open) {
entry:
  br i1 %early, label %has, label %fork
has:
  %first = load i32, ptr %page, align 4
  br label %join
fork:
  br i1 %open, label %join, label %closed
closed:
  call void @open_page(ptr %page)
  %fixed = load i32, ptr %page, align 4, !invariant.load !0
  ret i32 %fixed
join:
  %earlier = phi i32 [ %first, %has ], [ 0, %fork ]
  %second = load i32, ptr %page, align 4
  %sum = add i32 %earlier, %second
  ret i32 %sum
}

!0 = !{}
