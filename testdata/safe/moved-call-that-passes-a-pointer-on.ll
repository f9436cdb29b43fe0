; @h needs %s alive, though only its body shows that.
; REQUIRES: llvm-22
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK: lifetime.start
; CHECK-NEXT: %b = call
define i32 @g(ptr dereferenceable(4) %p) memory(none) nounwind willreturn { ret i32 1 }
define i32 @h(ptr %p) memory(none) nounwind willreturn { %r = call i32 @g(ptr %p)
 ret i32 %r }
declare void @use(i32)
define i32 @f(i1 %c, ptr %q) {
e: %s = alloca i32
 br i1 %c, label %l, label %r
l: %a = call i32 @h(ptr %q)
 call void @use(i32 %a)
 br label %j
r: br label %j
j: %p = phi ptr [%q,%l],[%s,%r]
 call void @llvm.lifetime.start.p0(ptr %s)
 %b = call i32 @h(ptr %p)
 call void @llvm.lifetime.end.p0(ptr %s)
 ret i32 %b
}

declare i32 @rd(ptr) memory(inaccessiblemem: read) nounwind willreturn

; CHECK-LABEL: @reads_elsewhere(
; CHECK: j:
; CHECK: lifetime.start
; CHECK-NEXT: %b = call
define i32 @reads_elsewhere(i1 %c) {
  %x = alloca i32
  br i1 %c, label %l, label %m
l:
  call void @llvm.lifetime.start.p0(ptr %x)
  %a = call i32 @rd(ptr %x)
  call void @llvm.lifetime.end.p0(ptr %x)
  br label %j
m:
  br label %j
j:
  %p = phi i32 [%a, %l], [0, %m]
  call void @llvm.lifetime.start.p0(ptr %x)
  %b = call i32 @rd(ptr %x)
  %b2 = add i32 %b, %p
  ret i32 %b2
}
