; A case fixes the operand, and values computed from it, if no other case shares its block.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @use(...) nounwind willreturn memory(inaccessiblemem: readwrite)

; CHECK-LABEL: @cases(
; CHECK: @use(i32 1, i32 10)
; CHECK: @use(i32 %x, i32 %scaled)
define void @cases(i32 %x) {
entry:
  %scaled = mul i32 %x, 10
  switch i32 %x, label %done [
    i32 1, label %alone
    i32 2, label %shared
    i32 3, label %shared
  ]
alone:
  call void (...) @use(i32 %x, i32 %scaled)
  ret void
shared:
  call void (...) @use(i32 %x, i32 %scaled)
  ret void
done:
  ret void
}
