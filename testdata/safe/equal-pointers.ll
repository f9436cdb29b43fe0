; Equal addresses may belong to different objects: %edge is just past the end of
; its own. The store must keep going through %target.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @neighbours(
; CHECK-SAME: ptr {{%[^ ,)]+}}, ptr [[O:%[^ ,)]+]])
; CHECK: [[T:%[^ ,)]+]] = getelementptr i8, ptr [[O]], i64 4
; CHECK: store i8 1, ptr [[T]],
define void @neighbours(ptr %block, ptr %other) {
entry:
  %edge = getelementptr i8, ptr %block, i64 16
  %target = getelementptr i8, ptr %other, i64 4
  %touching = icmp eq ptr %edge, %target
  br i1 %touching, label %write, label %done
write:
  store i8 1, ptr %target, align 1
  br label %done
done:
  ret void
}
