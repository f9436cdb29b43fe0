; Within a trip the store misses %here, but it may hit %ahead, which is the next
; trip's %here. That load must not be fed from the value read before the store.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @pair(i8, i8) memory(inaccessiblemem: readwrite)

; CHECK-LABEL: @ripple(
; CHECK: call void @llvm.experimental.noalias.scope.decl
; CHECK-COUNT-2: = load i8
define void @ripple(ptr %bytes, ptr %out, i64 %count) {
entry:
  br label %trip
trip:
  %i = phi i64 [ 0, %entry ], [ %i.next, %trip ]
  call void @llvm.experimental.noalias.scope.decl(metadata !0)
  %i.next = add i64 %i, 1
  %here = getelementptr i8, ptr %bytes, i64 %i
  %ahead = getelementptr i8, ptr %bytes, i64 %i.next
  %now = load i8, ptr %here, align 1, !alias.scope !0
  %soon = load i8, ptr %ahead, align 1
  call void @pair(i8 %now, i8 %soon)
  %target = getelementptr i8, ptr %out, i64 %i
  store i8 %now, ptr %target, align 1, !noalias !0
  %more = icmp ult i64 %i.next, %count
  br i1 %more, label %trip, label %done
done:
  ret void
}

!0 = !{!1}
!1 = distinct !{!1, !2}
!2 = distinct !{!2}
