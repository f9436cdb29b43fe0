; The store in %back uses the %i of the trip before, so %x is never 42.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-NOT: [ 42,
; CHECK: ret i32
@idx = global i64 0
@buf = global [8 x i32] zeroinitializer
declare void @llvm.memset.p0.i64(ptr, i8, i64, i1)
define i32 @f(i1 %c, i1 %spin) {
entry:
  br i1 %c, label %p0, label %pe
p0:
  call void @llvm.memset.p0.i64(ptr @buf, i8 0, i64 32, i1 false)
  br label %h
pe:
  call void @llvm.memset.p0.i64(ptr @buf, i8 0, i64 32, i1 false)
  br label %p1
p1:
  br label %h
h:
  %i = load i64, ptr @idx
  %q = getelementptr inbounds i32, ptr @buf, i64 %i
  %x = load i32, ptr %q
  br i1 %spin, label %h, label %t
t:
  %done = icmp eq i64 %i, 1
  br i1 %done, label %e, label %back
back:
  store i32 42, ptr %q
  %n = add i64 %i, 1
  store i64 %n, ptr @idx
  br label %p1
e:
  ret i32 %x
}
