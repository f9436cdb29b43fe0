; The last load is redundant on both paths, but its type is token-like and may not
; appear in a phi. No phi of that type may be created.
; REQUIRES: llvm-22
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @handle_at_join(
; CHECK-NOT: = phi target
; CHECK: ret void
define void @handle_at_join(i1 %pick, ptr noalias %from, ptr %one, ptr %two, ptr %three) {
entry:
  br i1 %pick, label %north, label %south
north:
  %n.handle = load target("dx.RawBuffer", float, 0, 0), ptr %from
  store target("dx.RawBuffer", float, 0, 0) %n.handle, ptr %one
  br label %meet
south:
  %s.handle = load target("dx.RawBuffer", float, 0, 0), ptr %from
  store target("dx.RawBuffer", float, 0, 0) %s.handle, ptr %two
  br label %meet
meet:
  %handle = load target("dx.RawBuffer", float, 0, 0), ptr %from
  store target("dx.RawBuffer", float, 0, 0) %handle, ptr %three
  ret void
}
