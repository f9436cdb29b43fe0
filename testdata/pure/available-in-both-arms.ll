; Every path has already computed the quotient, though neither copy dominates the
; join. It must not be computed again there; a new phi is enough.
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @observe(i32)
declare void @report(i32)
declare void @joined()

; CHECK-LABEL: @both_arms(
; CHECK: call void @joined()
; CHECK-NOT: = udiv
; CHECK: ret i32 %
define i32 @both_arms(i1 %pick, i32 %total, i32 %parts) {
entry:
  br i1 %pick, label %north, label %south
north:
  %n.share = udiv i32 %total, %parts
  call void @observe(i32 %n.share)
  br label %meet
south:
  %s.share = udiv i32 %total, %parts
  call void @report(i32 %s.share)
  br label %meet
meet:
  call void @joined()
  %share = udiv i32 %total, %parts
  ret i32 %share
}
