; `undef` and `poison` are constants like any other: equal to themselves, and to nothing else.
; RUN: herbrand-gvn %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | opt -passes=verify -disable-output

declare void @use(...)

; CHECK-LABEL: @plain_constants(
; CHECK: @use(i32 %u, i32 %u, i32 %p, i32 undef, i32 %mixed)
; CHECK: @use(i32 %sum, i32 %sum, i32 %other)
define void @plain_constants(i1 %c, i32 %a) {
entry:
  br i1 %c, label %side, label %join
side:
  br label %join
join:
  %u = phi i32 [ undef, %entry ], [ %a, %side ]
  %u.twin = phi i32 [ undef, %entry ], [ %a, %side ]
  %p = phi i32 [ poison, %entry ], [ %a, %side ]
  %always = phi i32 [ undef, %entry ], [ undef, %side ]
  %mixed = phi i32 [ undef, %entry ], [ poison, %side ]
  call void (...) @use(i32 %u, i32 %u.twin, i32 %p, i32 %always, i32 %mixed)
  %sum = add i32 %a, undef
  %sum.again = add i32 %a, undef
  %other = add i32 %a, poison
  call void (...) @use(i32 %sum, i32 %sum.again, i32 %other)
  ret void
}
