; An index that is too wide for the pointer breaks nuw, even where its stride is 0.
; RUN: herbrand-gvn --model full %s | FileCheck %s

target datalayout = "p:32:32"

; CHECK-LABEL: @zero_stride(
; CHECK-NOT: nuw [0 x i8]
define ptr @zero_stride(ptr %p) {
  %a = getelementptr nuw [0 x i8], ptr %p, i64 4294967296, i64 1
  %b = getelementptr nuw i8, ptr %p, i32 1
  ret ptr %b
}
