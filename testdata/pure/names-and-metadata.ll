; The survivor keeps its name, and a new phi takes the name of what it replaces. Metadata of an
; unknown kind may be a promise, so it stays only if both instructions have it.
; Only an accuracy that the replaced value did not allow is tightened.
; RUN: herbrand-gvn %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | opt -passes=verify -disable-output

declare void @use(...)

; CHECK-LABEL: @kept(
; CHECK-NEXT: "the entry":
; CHECK-NEXT: %"odd name" = add i32 %a, 1, !note [[NOTE:![0-9]+]]{{$}}
; CHECK-NEXT: br i1 %c, label %left, label %right, !prof
; CHECK: %square = phi i32
; CHECK-NEXT: @use(i32 %"odd name", i32 %square)
define void @kept(i1 %c, i32 %a) {
"the entry":
  %"odd name" = add i32 %a, 1, !note !0, !claim !0
  br i1 %c, label %left, label %right, !prof !1
left:
  %l = mul i32 %a, %a
  br label %join
right:
  %r = mul i32 %a, %a
  br label %join
join:
  %again = add i32 %a, 1, !note !0
  %square = mul i32 %a, %a
  call void (...) @use(i32 %again, i32 %square)
  ret void
}

; CHECK-LABEL: @accuracy(
; CHECK-NEXT: %both = fdiv float %x, %y, !fpmath
; CHECK-NEXT: %one = fdiv float %y, %x{{$}}
; CHECK-NEXT: @use(float %both, float %both, float %one, float %one)
define void @accuracy(float %x, float %y) {
  %both = fdiv float %x, %y, !fpmath !2
  %both.again = fdiv float %x, %y, !fpmath !2
  %one = fdiv float %y, %x, !fpmath !2
  %one.exact = fdiv float %y, %x
  call void (...) @use(float %both, float %both.again, float %one, float %one.exact)
  ret void
}

; CHECK: [[NOTE]] = !{!"kept"}
!0 = !{!"kept"}
!1 = !{!"branch_weights", i32 9, i32 1}
!2 = !{float 2.5}
