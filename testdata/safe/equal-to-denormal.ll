; With denormal inputs read as zero, 0.0 also compares equal to the constant. The
; bits must come from the argument.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @tiny_bits(
; CHECK: [[V:%[^ ,)]+]] = bitcast float %
; CHECK: ret i32 [[V]]
define i32 @tiny_bits(float %sample) "denormal-fp-math"="preserve-sign,preserve-sign" {
entry:
  %tiny = fcmp oeq float %sample, 0x36B0000000000000
  br i1 %tiny, label %inspect, label %other
inspect:
  %bits = bitcast float %sample to i32
  ret i32 %bits
other:
  ret i32 -1
}
