; Folding the cast would change the bits of this pseudo-denormal.
; RUN: herbrand-gvn --model full %s | FileCheck %s
; CHECK-NOT: 0xK00018

define x86_fp80 @f(i1 %c) {
entry:
  br i1 %c, label %a, label %j
a:
  br label %j
j:
  %p = phi i80 [9223372036854775809, %a], [0, %entry]
  %v = bitcast i80 %p to x86_fp80
  ret x86_fp80 %v
}
