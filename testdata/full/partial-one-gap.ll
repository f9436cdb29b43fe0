; A value that one edge lacks is moved onto that edge, if it is certain to be needed.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @use(...) nounwind willreturn memory(inaccessiblemem: readwrite)
declare void @may_exit() nounwind memory(inaccessiblemem: readwrite)

; CHECK-LABEL: @certain(
; CHECK: [[COPY:%.+]] = sdiv i32 %x, %y
; CHECK: join:
; CHECK-NEXT: [[R:%.+]] = phi i32 {{.*}}[[COPY]]
; CHECK-NEXT: ret i32 [[R]]
define i32 @certain(i1 %c, i32 %x, i32 %y) {
entry:
  br i1 %c, label %lacks, label %has
lacks:
  br label %join
has:
  %first = sdiv i32 %x, %y
  call void (...) @use(i32 %first)
  br label %join
join:
  %second = sdiv i32 %x, %y
  ret i32 %second
}

; CHECK-LABEL: @may_not_get_there(
; CHECK: call void @may_exit
; CHECK-NEXT: %second = sdiv
define i32 @may_not_get_there(i1 %c, i32 %x, i32 %y) {
entry:
  br i1 %c, label %lacks, label %has
lacks:
  br label %join
has:
  %first = sdiv i32 %x, %y
  call void (...) @use(i32 %first)
  br label %join
join:
  call void @may_exit()
  %second = sdiv i32 %x, %y
  ret i32 %second
}
