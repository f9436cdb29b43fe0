; An operation on a phi is folded on each edge.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare i1 @again() nounwind willreturn memory(inaccessiblemem: readwrite)

; CHECK-LABEL: @constants(
; CHECK: [[R:%.+]] = phi i32 [ {{12|20}}, %{{.+}} ], [ {{12|20}}, %{{.+}} ]
; CHECK-NEXT: ret i32 [[R]]
define i32 @constants(i1 %c) {
entry:
  br i1 %c, label %side, label %join
side:
  br label %join
join:
  %n = phi i32 [ 3, %entry ], [ 5, %side ]
  %scaled = mul i32 %n, 4
  ret i32 %scaled
}

; CHECK-LABEL: @variables(
; CHECK: join:
; CHECK: %scaled = mul i32 %n, 4
define i32 @variables(i1 %c, i32 %x, i32 %y) {
entry:
  br i1 %c, label %side, label %join
side:
  br label %join
join:
  %n = phi i32 [ %x, %entry ], [ %y, %side ]
  %scaled = mul i32 %n, 4
  ret i32 %scaled
}

; CHECK-LABEL: @stays_zero(
; CHECK: ret i32 0
define i32 @stays_zero(i32 %x) {
entry:
  br label %loop
loop:
  %product = phi i32 [ 0, %entry ], [ %next, %loop ]
  %next = mul i32 %product, %x
  %more = call i1 @again()
  br i1 %more, label %loop, label %done
done:
  ret i32 %next
}
