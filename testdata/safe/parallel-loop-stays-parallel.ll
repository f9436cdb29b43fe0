; A loop is parallel only while each of its accesses is in the group. A load that moves to an
; edge of the same loop must keep its group, or `omp simd` no longer vectorises the loop.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @clamp(
; CHECK-NOT: load i32, ptr {{%[^ ,)]+}}, align 4{{$}}
; CHECK: ret void
define void @clamp(ptr %values, ptr %limits, ptr %out, i64 %count) {
entry:
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %next, %join ]
  %at.value = getelementptr i32, ptr %values, i64 %i
  %at.limit = getelementptr i32, ptr %limits, i64 %i
  %limit = load i32, ptr %at.limit, align 4, !llvm.access.group !0
  %set = icmp sgt i32 %limit, 0
  br i1 %set, label %write, label %join
write:
  store i32 %limit, ptr %at.value, align 4, !llvm.access.group !0
  br label %join
join:
  %value = load i32, ptr %at.value, align 4, !llvm.access.group !0
  %at.out = getelementptr i32, ptr %out, i64 %i
  store i32 %value, ptr %at.out, align 4, !llvm.access.group !0
  %next = add i64 %i, 1
  %last = icmp eq i64 %next, %count
  br i1 %last, label %done, label %loop, !llvm.loop !1
done:
  ret void
}

!0 = distinct !{}
!1 = distinct !{!1, !2}
!2 = !{!"llvm.loop.parallel_accesses", !0}
