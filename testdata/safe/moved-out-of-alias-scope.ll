; An alias scope begins anew on each trip. A load that moves to the end of the trip before
; cannot keep its scope: that trip's store may well have written what it reads.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @use(...) nounwind willreturn memory(inaccessiblemem: readwrite)
declare i1 @again() nounwind willreturn memory(inaccessiblemem: readwrite)

; CHECK-LABEL: @previous_trip(
; CHECK: store i32 7
; CHECK-NOT: !alias.scope
; CHECK: br label %loop
define void @previous_trip(ptr %p, ptr %q) {
entry:
  %first = load i32, ptr %p
  br label %loop
loop:
  call void @llvm.experimental.noalias.scope.decl(metadata !2)
  %value = load i32, ptr %p, !alias.scope !2
  call void (...) @use(i32 %value)
  %more = call i1 @again()
  br i1 %more, label %latch, label %done
latch:
  store i32 7, ptr %q, !noalias !2
  br label %loop
done:
  ret void
}

!0 = distinct !{!0}
!1 = distinct !{!1, !0}
!2 = !{!1}
