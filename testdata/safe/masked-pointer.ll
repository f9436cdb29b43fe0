; LLVM's alias analysis takes %m to have the address of %p.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @forwarded(
; CHECK: ret i8 %v
define i8 @forwarded(ptr %p) {
  %m = call ptr @llvm.ptrmask.p0.i64(ptr %p, i64 -8)
  %m1 = getelementptr i8, ptr %m, i64 1
  %p1 = getelementptr i8, ptr %p, i64 1
  store i8 7, ptr %m1
  %v = load i8, ptr %p1
  ret i8 %v
}

; CHECK-LABEL: @stored_again(
; CHECK: store i8 9
; CHECK-NEXT: store i8 7
define void @stored_again(ptr %p) {
  %m = call ptr @llvm.ptrmask.p0.i64(ptr %p, i64 -8)
  %m1 = getelementptr i8, ptr %m, i64 1
  %p1 = getelementptr i8, ptr %p, i64 1
  store i8 7, ptr %p1
  %m3 = getelementptr i8, ptr %m, i64 3
  store i8 9, ptr %m3
  store i8 7, ptr %p1
  ret void
}
