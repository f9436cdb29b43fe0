; `int` knows integer binary operators only. `pure` knows all that only computes.
; RUN: herbrand-gvn --model int %s | FileCheck %s --check-prefixes=CHECK,INT
; RUN: herbrand-gvn --model pure %s | FileCheck %s --check-prefixes=CHECK,PURE
; RUN: herbrand-gvn %s | FileCheck %s --check-prefixes=CHECK,PURE

declare void @use(...)

; CHECK-LABEL: @twice(
; CHECK: @use(i32 %sum, i32 %sum)
; INT:  @use(i64 %wide, i64 %wide.again, i1 %less, i1 %less.again, float %half, float %half.again)
; PURE: @use(i64 %wide, i64 %wide, i1 %less, i1 %less, float %half, float %half)
; INT:  @use(i32 %pick, i32 %pick.again, ptr %item, ptr %item.again)
; PURE: @use(i32 %pick, i32 %pick, ptr %item, ptr %item)
define void @twice(i32 %a, i32 %b, float %x, ptr %p) {
  %sum = add i32 %a, %b
  %sum.again = add i32 %a, %b
  call void (...) @use(i32 %sum, i32 %sum.again)
  %wide = zext i32 %a to i64
  %wide.again = zext i32 %a to i64
  %less = icmp slt i32 %a, %b
  %less.again = icmp slt i32 %a, %b
  %half = fmul float %x, 0.5
  %half.again = fmul float %x, 0.5
  call void (...) @use(i64 %wide, i64 %wide.again, i1 %less, i1 %less.again, float %half, float %half.again)
  %pick = select i1 %less, i32 %a, i32 %b
  %pick.again = select i1 %less.again, i32 %a, i32 %b
  %item = getelementptr i32, ptr %p, i64 %wide
  %item.again = getelementptr i32, ptr %p, i64 %wide.again
  call void (...) @use(i32 %pick, i32 %pick.again, ptr %item, ptr %item.again)
  ret void
}
