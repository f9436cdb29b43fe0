; The survivor keeps exactly the flags that both have.
; RUN: herbrand-gvn %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | opt -passes=verify -disable-output

declare void @use(...)

; CHECK-LABEL: @intersection(
; CHECK-NEXT: %sum = add nsw i32 %a, %b
; CHECK-NEXT: %plain = mul i32 %a, %b
; CHECK-NEXT: %item = getelementptr nusw i8, ptr %p, i32 %a
; CHECK-NEXT: %real = fadd ninf float %x, %x
; CHECK-NEXT: @use(i32 %sum, i32 %sum, i32 %plain, i32 %plain)
; CHECK-NEXT: @use(ptr %item, ptr %item, float %real, float %real)
define void @intersection(i32 %a, i32 %b, ptr %p, float %x) {
  %sum = add nuw nsw i32 %a, %b
  %sum.again = add nsw i32 %a, %b
  %plain = mul i32 %a, %b
  %plain.again = mul nuw i32 %a, %b
  %item = getelementptr inbounds nuw i8, ptr %p, i32 %a
  %item.again = getelementptr nusw i8, ptr %p, i32 %a
  %real = fadd nnan ninf float %x, %x
  %real.again = fadd ninf nsz float %x, %x
  call void (...) @use(i32 %sum, i32 %sum.again, i32 %plain, i32 %plain.again)
  call void (...) @use(ptr %item, ptr %item.again, float %real, float %real.again)
  ret void
}

; An operand that the two share is as poisonous for one as for the other.
; CHECK-LABEL: @shared_operand(
; CHECK-NEXT: %shared = shl nuw i32 %a, 1
; CHECK-NEXT: %x = lshr i32 %shared, %b
; CHECK-NEXT: @use(i32 %x, i32 %x)
define void @shared_operand(i32 %a, i32 %b) {
  %shared = shl nuw i32 %a, 1
  %x = lshr exact i32 %shared, %b
  %y = lshr i32 %shared, %b
  call void (...) @use(i32 %x, i32 %y)
  ret void
}
