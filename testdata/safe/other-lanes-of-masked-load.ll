; The loads in the arms stand in for the one below, whose other lanes are never poison.
; REQUIRES: llvm-22
; RUN: herbrand-gvn --model full %s | FileCheck %s

target triple = "x86_64-unknown-linux-gnu"

; CHECK-LABEL: @f(
; CHECK-NOT: inbounds
; CHECK: ret <4 x ptr>
define <4 x ptr> @f(i1 %c, ptr %p, <4 x i1> %m, <4 x ptr> %v, <4 x ptr> %w, <4 x ptr> %x, <4 x ptr> %y) {
entry:
  br i1 %c, label %l, label %r
l:
  call void @llvm.masked.store.v4p0.p0(<4 x ptr> %v, ptr align 4 %p, <4 x i1> %m)
  %r1 = getelementptr inbounds i8, <4 x ptr> %x, i64 8
  %l1 = call <4 x ptr> @llvm.masked.load.v4p0.p0(ptr align 4 %p, <4 x i1> %m, <4 x ptr> %r1)
  br label %j
r:
  call void @llvm.masked.store.v4p0.p0(<4 x ptr> %w, ptr align 4 %p, <4 x i1> %m)
  %r3 = getelementptr inbounds i8, <4 x ptr> %y, i64 8
  %l3 = call <4 x ptr> @llvm.masked.load.v4p0.p0(ptr align 4 %p, <4 x i1> %m, <4 x ptr> %r3)
  br label %j
j:
  %z = phi <4 x ptr> [%x, %l], [%y, %r]
  %r2 = getelementptr i8, <4 x ptr> %z, i64 8
  %l2 = call <4 x ptr> @llvm.masked.load.v4p0.p0(ptr align 4 %p, <4 x i1> %m, <4 x ptr> %r2)
  ret <4 x ptr> %l2
}
