; Each addition may choose another NaN, and a call can show which.
; RUN: herbrand-gvn --model full %s | FileCheck %s
; CHECK-NOT: ret i32 2143289345



define void @nop() noinline { ret void }
define i32 @nan(i1 %c, ptr %p, float %y, float %a0, float %a1) noinline {
entry:
  br i1 %c, label %b0, label %b1
b0:
  %r0 = fadd float %a0, %y
  %i0.w = insertvalue {float} poison, float %r0, 0
  %i0 = call i32 @bits({float} %i0.w)
  br label %j
b1:
  %r1 = fadd float %a1, %y
  %i1.w = insertvalue {float} poison, float %r1, 0
  %i1 = call i32 @bits({float} %i1.w)
  br label %j
j:
  %P = phi float [%a0, %b0], [%a1, %b1]
  %Q = phi i32 [%i0, %b0], [%i1, %b1]
  call void @nop()
  %z = icmp eq i32 %Q, 2143289345
  br i1 %z, label %t, label %e, !prof !0
t:
  call void @nop()
  %s = fadd float %y, %P
  store volatile float %y, ptr %p
  store volatile float %P, ptr %p
  store float %s, ptr %p
  %i.w = insertvalue {float} poison, float %s, 0
  %i = call i32 @bits({float} %i.w)
  ret i32 %i
e:
  store float %P, ptr %p
  %k = bitcast float %P to i32
  ret i32 %k
}
define i32 @main() {
  %p = alloca i32
  %r = call i32 @nan(i1 true, ptr %p, float 0x7FF8000040000000, float 0x7FF8000020000000, float 1.0)
  %m = load i32, ptr %p
  %d = icmp ne i32 %r, %m
  %x = zext i1 %d to i32
  ret i32 %x
}
!0 = !{!"branch_weights", i32 1, i32 2000}
define i32 @bits({float} %w) noinline memory(none) nounwind willreturn { %x = extractvalue {float} %w, 0
 %r = bitcast float %x to i32
 ret i32 %r }
