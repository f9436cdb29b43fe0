; The stride reads as -1, but is no step back.
; RUN: herbrand-gvn --model full %s | FileCheck %s
; Either %a loses its flag, or it does not replace %b.
; CHECK: {{%a = getelementptr \[|ret ptr %b}}

define ptr @huge(ptr %p) {
 %a = getelementptr nuw [18446744073709551615 x i8], ptr %p, i64 1, i64 3
 %t = getelementptr nuw i8, ptr %p, i64 1
 %b = getelementptr nuw i8, ptr %t, i64 1
 ret ptr %b
}
