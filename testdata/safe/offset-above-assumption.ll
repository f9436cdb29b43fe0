; %g equals %g0 only after the assumption, which one path never reaches.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @use(i64)

; CHECK-LABEL: @scalable(
; CHECK: %a = ptrtoint ptr %g0
define i64 @scalable(ptr %p, i1 %c, i1 %d, ptr %q, i64 %k) noinline {
entry:
  br i1 %c, label %l, label %r
l:
  %g0 = getelementptr <vscale x 4 x i32>, ptr null, i64 1
  %a = ptrtoint ptr %g0 to i64
  call void @use(i64 %a)
  br i1 %d, label %join, label %out
r:
  br label %join
join:
  %z = icmp eq ptr %p, null
  call void @llvm.assume(i1 %z)
  %g = getelementptr <vscale x 4 x i32>, ptr %p, i64 1
  %b = ptrtoint ptr %g to i64
  ret i64 %b
out:
  ret i64 0
}
