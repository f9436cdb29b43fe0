; %a has one term on every trip, but is poison on the first if %x is the greatest number. The
; write in %again then replaces that poison.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare i1 @next() memory(inaccessiblemem: readwrite)
declare void @l() memory(inaccessiblemem: readwrite)
declare void @r() memory(inaccessiblemem: readwrite)

; CHECK-LABEL: @store(
; CHECK: again:
; CHECK-NEXT: store
define i32 @store(ptr %p, i32 %x, i32 %y) {
entry:
  store i32 %y, ptr %p
  br label %loop
loop:
  %c = call i1 @next()
  br i1 %c, label %left, label %right
left:
  call void @l()
  %a1 = add nsw i32 %x, 1
  br label %join
right:
  call void @r()
  %a2 = add i32 %x, 1
  br label %join
join:
  %a = phi i32 [ %a1, %left ], [ %a2, %right ]
  br i1 %c, label %first, label %test
first:
  store i32 %a, ptr %p
  br label %loop
test:
  %e = icmp eq i32 %a, %y
  br i1 %e, label %again, label %out
again:
  store i32 %a, ptr %p
  ret i32 1
out:
  ret i32 0
}

; CHECK-LABEL: @held(
; CHECK: again:
; CHECK-NEXT: store
define i32 @held(ptr %p, i32 %x, i32 %y) {
entry:
  store i32 %y, ptr %p
  br label %loop
loop:
  %c = call i1 @next()
  br i1 %c, label %left, label %right
left:
  call void @l()
  %a1 = add nsw i32 %x, 1
  br label %join
right:
  call void @r()
  %a2 = add i32 %x, 1
  br label %join
join:
  %a = phi i32 [ %a1, %left ], [ %a2, %right ]
  br i1 %c, label %first, label %test
first:
  store i32 %a, ptr %p
  br label %loop
test:
  %e = icmp eq i32 %a, %y
  br i1 %e, label %again, label %out
again:
  store i32 %y, ptr %p
  ret i32 1
out:
  ret i32 0
}

; CHECK-LABEL: @fill(
; CHECK: again:
; CHECK-NEXT: call void @llvm.memset
define i8 @fill(ptr %p, i8 %x, i8 %y) {
entry:
  call void @llvm.memset.p0.i64(ptr %p, i8 %y, i64 16, i1 false)
  br label %loop
loop:
  %c = call i1 @next()
  br i1 %c, label %left, label %right
left:
  call void @l()
  %a1 = add nsw i8 %x, 1
  br label %join
right:
  call void @r()
  %a2 = add i8 %x, 1
  br label %join
join:
  %a = phi i8 [ %a1, %left ], [ %a2, %right ]
  br i1 %c, label %first, label %test
first:
  call void @llvm.memset.p0.i64(ptr %p, i8 %a, i64 16, i1 false)
  br label %loop
test:
  %e = icmp eq i8 %a, %y
  br i1 %e, label %again, label %out
again:
  call void @llvm.memset.p0.i64(ptr %p, i8 %a, i64 16, i1 false)
  ret i8 1
out:
  ret i8 0
}

; CHECK-LABEL: @copy(
; CHECK: again:
; CHECK-NEXT: store
define i32 @copy(ptr %p, i32 %x, i32 %y) {
entry:
  store i32 %y, ptr %p
  br label %loop
loop:
  %c = call i1 @next()
  br i1 %c, label %left, label %right
left:
  call void @l()
  %a1 = add nsw i32 %x, 1
  br label %join
right:
  call void @r()
  %a2 = add i32 %x, 1
  br label %join
join:
  %a = phi i32 [ %a1, %left ], [ %a2, %right ]
  br i1 %c, label %first, label %test
first:
  %t = alloca i32
  store i32 %a, ptr %t
  call void @llvm.memcpy.p0.p0.i64(ptr %p, ptr %t, i64 4, i1 false)
  br label %loop
test:
  %e = icmp eq i32 %a, %y
  br i1 %e, label %again, label %out
again:
  store i32 %a, ptr %p
  ret i32 1
out:
  ret i32 0
}
