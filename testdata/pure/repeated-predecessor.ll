; A block that a switch reaches twice has two entries for it in each phi, new phis included.
; RUN: herbrand-gvn %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | opt -passes=verify -disable-output

declare void @use(...)

; CHECK-LABEL: @new_phi(
; CHECK: %again = phi i32
; CHECK-COUNT-2: [ %l, %left ]
; CHECK-NEXT: ret i32 %again
define i32 @new_phi(i1 %c, i32 %a) {
entry:
  br i1 %c, label %left, label %right
left:
  %l = mul i32 %a, %a
  switch i32 %l, label %out [ i32 1, label %join
                              i32 4, label %join ]
right:
  %r = mul i32 %a, %a
  br label %join
join:
  %again = mul i32 %a, %a
  ret i32 %again
out:
  ret i32 0
}

; Entries are matched by block, in whatever order they are listed.
; CHECK-LABEL: @entry_order(
; CHECK: @use(i32 %x, i32 %x, i32 %crossed)
define void @entry_order(i32 %a, i32 %b) {
entry:
  switch i32 %a, label %other [ i32 1, label %join
                                i32 4, label %join ]
other:
  br label %join
join:
  %x = phi i32 [ %a, %entry ], [ %a, %entry ], [ %b, %other ]
  %twin = phi i32 [ %b, %other ], [ %a, %entry ], [ %a, %entry ]
  %crossed = phi i32 [ %a, %other ], [ %b, %entry ], [ %b, %entry ]
  call void (...) @use(i32 %x, i32 %twin, i32 %crossed)
  ret void
}
