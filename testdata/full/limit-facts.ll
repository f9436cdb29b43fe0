; A compare with one constant decides compares with others, in the order that it used.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @use(...) nounwind willreturn memory(inaccessiblemem: readwrite)

; CHECK-LABEL: @signed_limit(
; CHECK: @use(i1 true, i1 false, i1 %tighter, i1 %unsigned)
define void @signed_limit(i32 %x) {
entry:
  %small = icmp slt i32 %x, 10
  br i1 %small, label %then, label %done
then:
  %looser = icmp slt i32 %x, 20
  %beyond = icmp eq i32 %x, 10
  %tighter = icmp slt i32 %x, 9
  %unsigned = icmp ult i32 %x, 20
  call void (...) @use(i1 %looser, i1 %beyond, i1 %tighter, i1 %unsigned)
  br label %done
done:
  ret void
}
