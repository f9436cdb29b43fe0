; Pointers with one address may belong to different objects, also when compared as integers.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @round_trip(
; CHECK-NOT: store i8 0, ptr %p
; CHECK: ret void
define void @round_trip(ptr %p, ptr %q) {
entry:
  %p.address = ptrtoint ptr %p to i64
  %q.address = ptrtoint ptr %q to i64
  %same = icmp eq i64 %p.address, %q.address
  br i1 %same, label %write, label %done
write:
  %q.again = inttoptr i64 %q.address to ptr
  store i8 0, ptr %q.again
  br label %done
done:
  ret void
}

; CHECK-LABEL: @recomputed(
; CHECK-NOT: store i8 0, ptr %p
; CHECK: ret void
define void @recomputed(ptr %p, ptr %q) {
entry:
  %p.address = ptrtoint ptr %p to i64
  %q.address = ptrtoint ptr %q to i64
  %same = icmp eq i64 %p.address, %q.address
  br i1 %same, label %write, label %done
write:
  %address.again = ptrtoint ptr %q to i64
  %q.again = inttoptr i64 %address.again to ptr
  store i8 0, ptr %q.again
  br label %done
done:
  ret void
}
