; On the first trip %at is element 0, which the other arm has just overwritten.
; The initial 90 must not reach the call.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @expect(i32) memory(inaccessiblemem: readwrite)

; CHECK-LABEL: @powers(
; CHECK-NOT: {{\[ 90,|@expect\(i32 90}}
; CHECK: ret void
define void @powers(ptr noalias %table) {
entry:
  store i32 90, ptr %table, align 4
  br label %trip
trip:
  %i = phi i64 [ 0, %entry ], [ %i.next, %check ]
  %at = getelementptr i32, ptr %table, i64 %i
  %start = icmp eq i64 %i, 0
  br i1 %start, label %seed, label %grow
seed:
  store i32 3, ptr %table, align 4
  br label %check
grow:
  %last.at = getelementptr i8, ptr %at, i64 -4
  %last = load i32, ptr %last.at, align 4
  %next = mul i32 %last, 3
  store i32 %next, ptr %at, align 4
  br label %check
check:
  %value = load i32, ptr %at, align 4
  call void @expect(i32 %value)
  %i.next = add i64 %i, 1
  %more = icmp ult i64 %i.next, 4
  br i1 %more, label %trip, label %done
done:
  ret void
}
