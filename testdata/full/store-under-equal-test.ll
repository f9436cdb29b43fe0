; Each store is reached only if memory holds its value, so both must go.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @confirm_constant(
; CHECK-NOT: store
; CHECK: ret void
define void @confirm_constant(ptr %slot) {
entry:
  %now = load i16, ptr %slot, align 2
  %same = icmp eq i16 %now, 12
  br i1 %same, label %write, label %done
write:
  store i16 12, ptr %slot, align 2
  br label %done
done:
  ret void
}

; CHECK-LABEL: @confirm_value(
; CHECK-NOT: store
; CHECK: ret void
define void @confirm_value(ptr %slot, i16 %wanted) {
entry:
  %now = load i16, ptr %slot, align 2
  %same = icmp eq i16 %now, %wanted
  br i1 %same, label %write, label %done
write:
  store i16 %wanted, ptr %slot, align 2
  br label %done
done:
  ret void
}
