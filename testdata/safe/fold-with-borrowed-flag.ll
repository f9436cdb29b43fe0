; Only the first product promises not to wrap. Dividing the second by 12 need not
; give %p back, so the result must not fold to %p or use the flagged product.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @observe(i32)

; CHECK-LABEL: @round_trip(
; CHECK: [[M:%[^ ,)]+]] = mul i32 {{[[:print:][:space:]]*}} [[Q:%[^ ,)]+]] = sdiv i32 [[M]], 12
; CHECK: ret i32 [[Q]]{{$}}
define i32 @round_trip(i32 %p) {
entry:
  %strict = mul nsw i32 %p, 12
  call void @observe(i32 %strict)
  %plain = mul i32 %p, 12
  %back = sdiv i32 %plain, 12
  ret i32 %back
}
