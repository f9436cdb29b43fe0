; A load is reused across writes, joins and loops that cannot change what it reads.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @use(...) nounwind willreturn memory(inaccessiblemem: readwrite)
declare i1 @again() nounwind willreturn memory(inaccessiblemem: readwrite)

; CHECK-LABEL: @other_field(
; CHECK: @use(i32 %a, i32 %a)
define void @other_field(ptr %p) {
  %a = load i32, ptr %p
  %next = getelementptr i8, ptr %p, i64 4
  store i32 0, ptr %next
  %b = load i32, ptr %p
  call void (...) @use(i32 %a, i32 %b)
  ret void
}

; CHECK-LABEL: @overlapping_field(
; CHECK: @use(i32 %a, i32 %b)
define void @overlapping_field(ptr %p) {
  %a = load i32, ptr %p
  %next = getelementptr i8, ptr %p, i64 3
  store i32 0, ptr %next, align 1
  %b = load i32, ptr %p
  call void (...) @use(i32 %a, i32 %b)
  ret void
}

; CHECK-LABEL: @unrelated_loop(
; CHECK: @use(i32 %a, i32 %a)
define void @unrelated_loop(ptr noalias %p, ptr %q) {
entry:
  %a = load i32, ptr %p
  br label %loop
loop:
  store i32 0, ptr %q
  %more = call i1 @again()
  br i1 %more, label %loop, label %done
done:
  %b = load i32, ptr %p
  call void (...) @use(i32 %a, i32 %b)
  ret void
}

; CHECK-LABEL: @aliasing_loop(
; CHECK: @use(i32 %a, i32 %b)
define void @aliasing_loop(ptr %p, ptr %q) {
entry:
  %a = load i32, ptr %p
  br label %loop
loop:
  store i32 0, ptr %q
  %more = call i1 @again()
  br i1 %more, label %loop, label %done
done:
  %b = load i32, ptr %p
  call void (...) @use(i32 %a, i32 %b)
  ret void
}
