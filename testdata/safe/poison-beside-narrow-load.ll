; Lanes 2 and 3 may be poison in memory. The narrow value must not be cut out of
; an integer that holds all four.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @show(<4 x i16>) memory(none)

; CHECK-LABEL: @header(
; CHECK-NOT: bitcast <4 x i16> {{.*}} to i64
; CHECK: ret i32
define i32 @header(ptr %packet, i1 %verbose) {
entry:
  br i1 %verbose, label %dump, label %read
dump:
  %fields = load <4 x i16>, ptr %packet, align 8
  call void @show(<4 x i16> %fields)
  br label %read
read:
  %front = load i32, ptr %packet, align 8
  ret i32 %front
}
