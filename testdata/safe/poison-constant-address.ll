; A constant address that breaks its flags is poison, and nothing can take the flags off.
; RUN: herbrand-gvn --model full %s | FileCheck %s

@g = global [4 x i8] zeroinitializer

; CHECK-LABEL: @written(
; CHECK: ret ptr %b
define ptr @written(i64 %i) {
  %a = getelementptr i8, ptr getelementptr inbounds (i8, ptr @g, i64 -1), i64 %i
  %t = getelementptr i8, ptr @g, i64 %i
  %b = getelementptr i8, ptr %t, i64 -1
  ret ptr %b
}

; CHECK-LABEL: @folded(
; CHECK: load i8, ptr %b
define i8 @folded(i64 %i) {
  %o = getelementptr inbounds i8, ptr @g, i64 -1
  %a = getelementptr i8, ptr %o, i64 %i
  %j = add i64 %i, -1
  %b = getelementptr i8, ptr @g, i64 %j
  %v = load i8, ptr %b
  ret i8 %v
}
