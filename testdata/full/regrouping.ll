; Associative operators, sums that cancel, and extensions that agree.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @use(...)

; CHECK-LABEL: @other_grouping(
; CHECK-NOT: nsw
; CHECK: @use(i32 %x, i32 %x)
define void @other_grouping(i32 %a, i32 %b, i32 %c) {
  %ab = add nsw i32 %a, %b
  %x = add nsw i32 %ab, %c
  %ac = add i32 %a, %c
  %y = add i32 %ac, %b
  call void (...) @use(i32 %x, i32 %y)
  ret void
}

; CHECK-LABEL: @not_associative(
; CHECK: @use(float %x, float %y)
define void @not_associative(float %a, float %b, float %c) {
  %ab = fadd float %a, %b
  %x = fadd float %ab, %c
  %ac = fadd float %a, %c
  %y = fadd float %ac, %b
  call void (...) @use(float %x, float %y)
  ret void
}

; CHECK-LABEL: @cancels(
; CHECK: @use(i32 %c, i32 %twice)
define void @cancels(i32 %a, i32 %b, i32 %c) {
  %ab = add i32 %a, %b
  %ac = add i32 %a, %c
  %all = add i32 %ac, %b
  %rest = sub i32 %all, %ab
  %twice = sub i32 %rest, %ab
  call void (...) @use(i32 %rest, i32 %twice)
  ret void
}

; CHECK-LABEL: @extensions(
; CHECK: small:
; CHECK-NEXT: @use(i64 %plain)
; CHECK: @use(i64 %any)
define void @extensions(i32 %a) {
entry:
  %plain = zext i32 %a to i64
  call void (...) @use(i64 %plain)
  %c = icmp ult i32 %a, 100
  br i1 %c, label %small, label %large
small:
  %same = sext i32 %a to i64
  call void (...) @use(i64 %same)
  ret void
large:
  %any = sext i32 %a to i64
  call void (...) @use(i64 %any)
  ret void
}

; A number that is promised not to be negative can use the sext, but not the other way round.
; CHECK-LABEL: @promised(
; CHECK: @use(i64 %s, i64 %s, i64 %z2, i64 %s2)
define void @promised(i32 %a, i32 %b) {
  %s = sext i32 %a to i64
  %z = zext nneg i32 %a to i64
  %z2 = zext nneg i32 %b to i64
  %s2 = sext i32 %b to i64
  call void (...) @use(i64 %s, i64 %z, i64 %z2, i64 %s2)
  ret void
}
