; Ignoring the poison input leaves %now as the only input of the phi, but it is the
; %now of the previous trip. Expressions of the two must not be merged.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @pair(i32, i32)
declare i1 @more()
declare i32 @next()

; CHECK-LABEL: @one_behind(
; CHECK: call void @pair(i32 [[V:[^ ,)]+]],
; CHECK-NOT: i32 [[V]])
; CHECK-SAME: {{$}}
define void @one_behind(i32 %k) {
entry:
  br label %spin
spin:
  %last = phi i32 [ poison, %entry ], [ %now, %spin ]
  %now = call i32 @next()
  %from.now = mul i32 %now, %k
  %from.last = mul i32 %last, %k
  call void @pair(i32 %from.now, i32 %from.last)
  %again = call i1 @more()
  br i1 %again, label %spin, label %done
done:
  ret void
}
