; Two adjacent constant stores supply every byte of the wider load, which must
; fold to their little-endian combination.
; RUN: herbrand-gvn --model full %s | FileCheck %s

target datalayout = "e"

; CHECK-LABEL: @two_halves(
; CHECK: ret i32 196610{{$}}
define i32 @two_halves(ptr %word) {
entry:
  %upper = getelementptr i8, ptr %word, i64 2
  store i16 3, ptr %upper, align 2
  store i16 2, ptr %word, align 4
  %whole = load i32, ptr %word, align 4
  ret i32 %whole
}
