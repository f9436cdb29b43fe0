; A load that moves must not take an address with more flags than its own.
; RUN: herbrand-gvn --model full %s | FileCheck %s

target triple = "x86_64-unknown-linux-gnu"

declare void @use(...)

; CHECK-LABEL: @copied(
; CHECK-NOT: inbounds
define i32 @copied(i1 %c, ptr %p, ptr %q) {
entry:
  br i1 %c, label %l, label %r
l:
  %pl = getelementptr i8, ptr %p, i64 8
  store i32 1, ptr %pl, align 4
  br label %j
r:
  br label %j
j:
  %b = phi ptr [%p, %l], [%q, %r]
  %g0 = getelementptr inbounds i8, ptr %b, i64 8
  %g1 = getelementptr i8, ptr %b, i64 8
  %v = load i32, ptr %g1, align 4
  ret i32 %v
}

; CHECK-LABEL: @hoisted(
; CHECK-NOT: nuw
define i8 @hoisted(ptr %p, i64 %x, i64 %y, i64 %z, i1 %k, ptr %o) {
entry:
  %yz = and i64 %y, %z
  %a = and i64 %x, %yz
  %xy = and i64 %x, %y
  %a2 = and i64 %xy, %z
  %g0 = getelementptr nuw i64, ptr %p, i64 %a2
  br i1 %k, label %l, label %r
l:
  %lx = load i8, ptr %g0
  ret i8 %lx
r:
  %t = mul i64 %a, 4
  %s = mul i64 %a, 2
  %w = mul i64 %s, 4
  %g1 = getelementptr i8, ptr %p, i64 %w
  %ly = load i8, ptr %g1
  store i64 %t, ptr %o, align 1
  ret i8 %ly
}
