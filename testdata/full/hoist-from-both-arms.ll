; Each arm computes the product first, so one copy above the branch must serve.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @credit(i32)
declare void @debit(i32)

; CHECK-LABEL: @book(
; CHECK: = mul
; CHECK-NOT: = mul
; CHECK: ret void
define void @book(i1 %refund, i32 %price, i32 %amount) {
entry:
  br i1 %refund, label %in, label %out
in:
  %gain = mul i32 %price, %amount
  call void @credit(i32 %gain)
  br label %done
out:
  %loss = mul i32 %price, %amount
  call void @debit(i32 %loss)
  br label %done
done:
  ret void
}
