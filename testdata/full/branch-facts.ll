; A branch decides its condition, the parts of it, and the compares that it implies.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @use(...) nounwind willreturn memory(inaccessiblemem: readwrite)

; CHECK-LABEL: @implied(
; CHECK: @use(i1 true, i1 false, i1 %unsigned)
; CHECK: @use(i1 %less)
define void @implied(i32 %x, i32 %y) {
entry:
  %less = icmp slt i32 %x, %y
  br i1 %less, label %then, label %join
then:
  %differ = icmp ne i32 %y, %x
  %greater = icmp sgt i32 %x, %y
  %unsigned = icmp ult i32 %x, %y
  call void (...) @use(i1 %differ, i1 %greater, i1 %unsigned)
  br label %join
join:
  call void (...) @use(i1 %less)
  ret void
}

; CHECK-LABEL: @conjunction(
; CHECK: @use(i1 true, i32 7)
; CHECK: @use(i1 %c, i32 %x)
define void @conjunction(i1 %c, i32 %x) {
entry:
  %seven = icmp eq i32 %x, 7
  %both = select i1 %c, i1 %seven, i1 false
  br i1 %both, label %then, label %else
then:
  call void (...) @use(i1 %c, i32 %x)
  ret void
else:
  call void (...) @use(i1 %c, i32 %x)
  ret void
}

; CHECK-LABEL: @equal_variables(
; CHECK: ret i32 0
; CHECK: ret i32 %apart
define i32 @equal_variables(i32 %x, i32 %y) {
entry:
  %same = icmp eq i32 %x, %y
  br i1 %same, label %then, label %else
then:
  %together = xor i32 %x, %y
  ret i32 %together
else:
  %apart = xor i32 %x, %y
  ret i32 %apart
}

; Unordered operands fail both compares.
; CHECK-LABEL: @not_a_number(
; CHECK: ret i1 %at_least
define i1 @not_a_number(float %x, float %y) {
entry:
  %less = fcmp olt float %x, %y
  br i1 %less, label %then, label %else
then:
  ret i1 false
else:
  %at_least = fcmp oge float %x, %y
  ret i1 %at_least
}
