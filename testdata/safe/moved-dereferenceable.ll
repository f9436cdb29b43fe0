; The object is not alive yet where the copy stands.
; REQUIRES: llvm-22
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @use(...)

; CHECK-LABEL: @lifetime(
; CHECK: %v.pre = load ptr, ptr %p, align 8{{$}}
define void @lifetime(i1 %c, ptr %q, ptr %p) {
entry:
  %a = alloca i8, align 1
  store ptr %a, ptr %q, align 8
  br i1 %c, label %l, label %r
l:
  store ptr %a, ptr %p, align 8
  br label %j
r:
  br label %j
j:
  call void @llvm.lifetime.start.p0(ptr %a)
  %v = load ptr, ptr %p, align 8, !dereferenceable !{i64 1}
  store i8 0, ptr %v, align 1
  ret void
}
