; The last product equals %chosen only if the flags are ignored. It must be kept,
; or both products that feed %chosen must lose their flags.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @pair(i32, i32)

; CHECK-LABEL: @flags_behind_join(
; CHECK: = {{(mul|phi)}} i32 {{[[:print:][:space:]]*}}= mul i32 {{[[:print:][:space:]]*}}call void @pair(
define void @flags_behind_join(i1 %pick, i32 %p, i32 %q, i32 %k) {
entry:
  br i1 %pick, label %north, label %south
north:
  %n.big = mul nsw i32 %p, %k
  br label %meet
south:
  %s.big = mul nuw i32 %q, %k
  br label %meet
meet:
  %input = phi i32 [ %p, %north ], [ %q, %south ]
  %chosen = phi i32 [ %n.big, %north ], [ %s.big, %south ]
  %plain = mul i32 %input, %k
  call void @pair(i32 %chosen, i32 %plain)
  ret void
}
