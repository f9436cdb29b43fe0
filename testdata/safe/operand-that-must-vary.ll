; The verifier refuses these operands, and so the command would fail.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @g() convergent

; CHECK-LABEL: @authenticated(
; CHECK: = freeze ptr @g
define void @authenticated() {
  %s = alloca ptr
  store ptr @g, ptr %s
  %p = load ptr, ptr %s
  call void %p() [ "ptrauth"(i32 0, i64 0) ]
  ret void
}

; CHECK-LABEL: @convergent(
; CHECK: = freeze ptr @g
define void @convergent() convergent {
  %t = call token @llvm.experimental.convergence.entry()
  %s = alloca ptr
  store ptr @g, ptr %s
  %p = load ptr, ptr %s
  call void %p()
  call void @g() [ "convergencectrl"(token %t) ]
  ret void
}

; CHECK-LABEL: @stride(
; CHECK: = freeze i64 1
define <4 x float> @stride(ptr %p, i1 %c) {
  %s = add i64 0, 1
  br i1 %c, label %a, label %b
a:
  %r = call <4 x float> @llvm.matrix.column.major.load.v4f32.i64(ptr %p, i64 %s, i1 false, i32 2, i32 2)
  ret <4 x float> %r
b:
  ret <4 x float> zeroinitializer
}

declare i64 @throws(ptr swifterror)

; CHECK-LABEL: @substituted(
; CHECK: = freeze ptr @throws
define i64 @substituted(i1 %c, ptr %other, ptr %s) {
  %callee = select i1 %c, ptr @throws, ptr %other
  br i1 %c, label %yes, label %no
yes:
  %r = call i64 %callee(ptr %s) memory(none) nounwind willreturn
  ret i64 %r
no:
  ret i64 0
}

; CHECK-LABEL: @error_in_other_position(
; CHECK: = freeze ptr @throws
define void @error_in_other_position(ptr %p) {
  %error = alloca swifterror ptr
  %callee = select i1 true, ptr @throws, ptr %p
  call void %callee(ptr %p, ptr swifterror %error)
  ret void
}

; CHECK-LABEL: @field_of_constant(
; CHECK: = freeze ptr @g
define void @field_of_constant(ptr %t) {
  store { ptr, i32 } { ptr @g, i32 0 }, ptr %t
  %callee = load ptr, ptr %t
  call void %callee() [ "ptrauth"(i32 0, i64 0) ]
  ret void
}

declare void @takes_slot(ptr inalloca(i32))

; CHECK-LABEL: @plain_slot(
; CHECK: = freeze ptr %slot
define void @plain_slot(ptr %t) {
  %slot = alloca i32
  store ptr %slot, ptr %t
  %argument = load ptr, ptr %t
  call void @takes_slot(ptr inalloca(i32) %argument)
  ret void
}
