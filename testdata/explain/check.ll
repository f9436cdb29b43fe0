; --check confirms replacements, by new phis too, and does not change the result.
;
; RUN: herbrand-gvn %s --check -o %t.ll 2>&1 | FileCheck %s
; RUN: herbrand-gvn %s | diff - %t.ll
; RUN: herbrand-gvn %s --check --model int -o /dev/null 2>&1 | FileCheck %s

; CHECK: check: 3 replacements confirmed{{$}}
define i32 @f(i32 %a, i32 %k, ptr %p) {
entry:
  %first = mul i32 %a, %k
  store i32 %first, ptr %p
  br label %loop
loop:
  %i = phi i32 [ %a, %entry ], [ %i.next, %loop ]
  %j = phi i32 [ %a, %entry ], [ %j.next, %loop ]
  %product = mul i32 %j, %k
  %i.next = add i32 %i, 1
  %j.next = add i32 %j, 1
  %ahead = mul i32 %i.next, %k
  %more = icmp ult i32 %product, %ahead
  br i1 %more, label %loop, label %exit
exit:
  ret i32 %j.next
}
