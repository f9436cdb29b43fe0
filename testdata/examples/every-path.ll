; Neither division dominates the last one, but every path has passed one of them.
; A phi takes its place.
;
; RUN: herbrand-gvn %s | FileCheck %s

declare void @use(i32)

define i32 @share(i1 %c, i32 %a, i32 %b, i32 %n) {
entry:
  br i1 %c, label %left, label %right
left:
  %a.share = udiv i32 %a, %n
  call void @use(i32 %a.share)
  br label %join
right:
  %b.share = udiv i32 %b, %n
  call void @use(i32 %b.share)
  br label %join
join:
  %total = phi i32 [ %a, %left ], [ %b, %right ]
  %share = udiv i32 %total, %n
  ret i32 %share
}

; CHECK:      join:
; CHECK-NEXT:   %share = phi i32
; CHECK-SAME:   [ %a.share, %left ]
; CHECK-NEXT:   ret i32 %share
