; An argument outside its range attribute is poison, where the plain sum is not.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @use(...) nounwind willreturn memory(inaccessiblemem: readwrite)

; CHECK-LABEL: @ranged(
; CHECK: {{add i8 %x, %y|\(i8 %x, i8 %y\)}}
define i8 @ranged(i8 %x, i8 %y) {
  %pair = call { i8, i1 } @llvm.uadd.with.overflow.i8(i8 range(i8 0, 9) %x, i8 range(i8 0, 9) %y)
  %checked = extractvalue { i8, i1 } %pair, 0
  call void (...) @use(i8 %checked)
  %plain = add i8 %x, %y
  ret i8 %plain
}
