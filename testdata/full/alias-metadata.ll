; Type tags and alias scopes separate a load from a store.
; RUN: herbrand-gvn --model full %s | FileCheck %s
; RUN: opt -load-pass-plugin %plugin -passes='herbrand-gvn<full>' -aa-pipeline=basic-aa -S %s \
; RUN:   | FileCheck %s --check-prefix=BASIC
; BASIC: @use(i32 %a, i32 %b, i32 %untagged)

declare void @use(...) nounwind willreturn memory(inaccessiblemem: readwrite)

; CHECK-LABEL: @types(
; CHECK: @use(i32 %a, i32 %a, i32 %untagged)
define void @types(ptr %p, ptr %q, ptr %r) {
  %a = load i32, ptr %p, !tbaa !3
  %early = load i32, ptr %r
  store float 0.0, ptr %q, !tbaa !4
  %b = load i32, ptr %p, !tbaa !3
  %untagged = load i32, ptr %r
  call void (...) @use(i32 %a, i32 %b, i32 %untagged)
  ret void
}

; As in LLVM, an overlap that can be seen outweighs the tags.
; CHECK-LABEL: @visible_pun(
; CHECK: @use(i32 %a, i32 1065353216)
define void @visible_pun(ptr %p, i64 %i) {
  %q = getelementptr i32, ptr %p, i64 %i
  %scaled = mul i64 %i, 2
  %twice = mul i64 %scaled, 2
  %same = getelementptr i8, ptr %p, i64 %twice
  %a = load i32, ptr %q, !tbaa !3
  store float 1.0, ptr %same, !tbaa !4
  %b = load i32, ptr %q, !tbaa !3
  call void (...) @use(i32 %a, i32 %b)
  ret void
}

; CHECK-LABEL: @scopes(
; CHECK: @use(i32 %a, i32 %a, i32 %c)
define void @scopes(ptr %p, ptr %q) {
  %a = load i32, ptr %p, !alias.scope !7
  store i32 0, ptr %q, !noalias !7
  %b = load i32, ptr %p, !alias.scope !7
  store i32 1, ptr %q
  %c = load i32, ptr %p, !alias.scope !7
  call void (...) @use(i32 %a, i32 %b, i32 %c)
  ret void
}

!0 = !{!"root"}
!1 = !{!"int", !0, i64 0}
!2 = !{!"float", !0, i64 0}
!3 = !{!1, !1, i64 0}
!4 = !{!2, !2, i64 0}
!5 = distinct !{!5}
!6 = distinct !{!6, !5}
!7 = !{!6}
