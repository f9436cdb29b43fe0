; The first store gives away only the address, and the second the whole pointer again.
; RUN: herbrand-gvn --model full %s | FileCheck %s
; CHECK-COUNT-2: store ptr %l0

@slot = global ptr null
define void @g() noinline optnone {
  %q = load ptr, ptr @slot
  store i32 2, ptr %q
  ret void
}
define internal void @f() alwaysinline {
  %l0 = load ptr, ptr @slot
  store ptr %l0, ptr @slot, !captures !0
  %l1 = load ptr, ptr @slot
  store ptr %l0, ptr @slot
  ret void
}
define i32 @main() {
  %a = alloca i32
  store i32 1, ptr %a
  store ptr %a, ptr @slot
  call void @f()
  call void @g()
  %r = load i32, ptr %a
  ret i32 %r
}
!0 = !{!"address"}
