; The index is %n + 8 with wrapping, which is 0 for %n = -8. The flag on the
; address does not keep the stores apart, and the load must stay.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @biased(
; CHECK: ret i8 %
define i8 @biased(ptr %bytes, i64 %n) {
  store i8 1, ptr %bytes, align 1
  %index = add i64 %n, 8
  %at = getelementptr nuw i8, ptr %bytes, i64 %index
  store i8 2, ptr %at, align 1
  %seen = load i8, ptr %bytes, align 1
  ret i8 %seen
}
