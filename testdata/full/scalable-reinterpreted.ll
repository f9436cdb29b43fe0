; The load reads exactly the stored bytes, so it must become a bitcast.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @as_bits(
; CHECK-NOT: = load
; CHECK: ret <vscale x 2 x i64>
define <vscale x 2 x i64> @as_bits(ptr %scratch, <vscale x 2 x double> %samples) {
  store <vscale x 2 x double> %samples, ptr %scratch, align 16
  %bits = load <vscale x 2 x i64>, ptr %scratch, align 16
  ret <vscale x 2 x i64> %bits
}
