; LLVM's folder would keep 64 bits of the offset.
; RUN: herbrand-gvn --model full %s | FileCheck %s

target datalayout = "p:128:128:128:128"

@h = global [4 x i8] zeroinitializer

; CHECK-LABEL: @far(
; CHECK: ret ptr %e
define ptr @far() {
  %e = getelementptr i8, ptr @h, i128 18446744073709551616
  ret ptr %e
}
