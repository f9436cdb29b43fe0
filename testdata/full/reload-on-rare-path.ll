; A load that only a rare path of its loop clobbers is repeated there, and leaves the header.
; RUN: herbrand-gvn --model full %s | FileCheck %s

@limit = global i32 0

declare void @refill()
declare i1 @test(i32) nounwind willreturn memory(inaccessiblemem: readwrite)

; CHECK-LABEL: @global(
; CHECK: loop:
; CHECK-NOT: load
; CHECK: call void @refill()
; CHECK-NEXT: %limit.reload = load i32, ptr @limit, align 4{{$}}
define void @global(ptr %p) {
entry:
  br label %loop
loop:
  %limit = load i32, ptr @limit, !noundef !0
  %is.rare = call i1 @test(i32 %limit)
  br i1 %is.rare, label %rare, label %latch
rare:
  call void @refill()
  br label %latch
latch:
  %more = call i1 @test(i32 0)
  br i1 %more, label %loop, label %done
done:
  ret void
}

; The call may free the memory, and the loop may end after it.
; CHECK-LABEL: @may_be_freed(
; CHECK-NOT: reload
; CHECK: ret void
define void @may_be_freed(ptr %p) {
entry:
  br label %loop
loop:
  %limit = load i32, ptr %p, !noundef !0
  %is.rare = call i1 @test(i32 %limit)
  br i1 %is.rare, label %rare, label %latch
rare:
  call void @refill()
  br label %latch
latch:
  %more = call i1 @test(i32 0)
  br i1 %more, label %loop, label %done
done:
  ret void
}

; CHECK-LABEL: @not_rare(
; CHECK-NOT: reload
; CHECK: ret void
define void @not_rare(ptr %p) {
entry:
  br label %loop
loop:
  %limit = load i32, ptr @limit, !noundef !0
  %is.rare = call i1 @test(i32 %limit)
  br i1 %is.rare, label %rare, label %latch, !prof !1
rare:
  call void @refill()
  br label %latch
latch:
  %more = call i1 @test(i32 0)
  br i1 %more, label %loop, label %done
done:
  ret void
}

!0 = !{}
!1 = !{!"branch_weights", i32 100, i32 1}
