; The calls differ only in their bundles, and both must stay.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare i16 @lookup(i16) nounwind willreturn memory(none)

; CHECK-LABEL: @two_banks(
; CHECK-DAG: [ "bank"(i32 1) ]
; CHECK-DAG: [ "bank"(i32 2) ]
define i16 @two_banks(i16 %key) {
  %near = call i16 @lookup(i16 %key) memory(none) [ "bank"(i32 1) ]
  %far = call i16 @lookup(i16 %key) memory(none) [ "bank"(i32 2) ]
  %gap = sub i16 %near, %far
  ret i16 %gap
}
