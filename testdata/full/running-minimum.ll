; The best element is one of the two that the last trip loaded, so the loop must
; keep only one load.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @cheapest(
; CHECK: phi i64
; CHECK: = load
; CHECK-NOT: = load
; CHECK: ret i64
define i64 @cheapest(ptr %prices, i64 %count) {
entry:
  br label %scan
scan:
  %i = phi i64 [ 1, %entry ], [ %i.next, %scan ]
  %best = phi i64 [ 0, %entry ], [ %best.next, %scan ]
  %offer.at = getelementptr i16, ptr %prices, i64 %i
  %offer = load i16, ptr %offer.at, align 2
  %low.at = getelementptr i16, ptr %prices, i64 %best
  %low = load i16, ptr %low.at, align 2
  %better = icmp ult i16 %offer, %low
  %best.next = select i1 %better, i64 %i, i64 %best
  %i.next = add i64 %i, 1
  %more = icmp ult i64 %i.next, %count
  br i1 %more, label %scan, label %done
done:
  ret i64 %best.next
}
