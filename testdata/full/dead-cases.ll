; A switch loses just the edges that no value is left for, and a second run changes nothing.
; RUN: herbrand-gvn --model full < %s > %t.ll && FileCheck %s < %t.ll
; RUN: herbrand-gvn --model full < %t.ll --stats -o /dev/null 2>&1 | grep " 0 functions changed"

declare void @use(i32)

; CHECK-LABEL: @one_value_left(
; CHECK: @use(i32 0)
define void @one_value_left(i8 %k) {
entry:
  %ok = icmp ult i8 %k, 4
  br i1 %ok, label %pick, label %done
pick:
  switch i8 %k, label %other [ i8 0, label %one i8 1, label %two i8 2, label %done ]
other:
  call void @use(i32 0)
  br label %done
one:
  call void @use(i32 1)
  br label %done
two:
  call void @use(i32 2)
  br label %done
done:
  ret void
}

; CHECK-LABEL: @negative_values_left(
; CHECK: @use(i32 0)
define void @negative_values_left(i8 %k) {
entry:
  %ok = icmp slt i8 %k, 3
  br i1 %ok, label %pick, label %done
pick:
  switch i8 %k, label %other [ i8 0, label %one i8 1, label %two i8 2, label %done ]
other:
  call void @use(i32 0)
  br label %done
one:
  call void @use(i32 1)
  br label %done
two:
  call void @use(i32 2)
  br label %done
done:
  ret void
}

; CHECK-LABEL: @covered_at_the_top(
; CHECK-NOT: @use(i32 0)
; CHECK: ret void
define void @covered_at_the_top(i8 %k) {
entry:
  %ok = icmp ugt i8 %k, -4
  br i1 %ok, label %pick, label %done
pick:
  switch i8 %k, label %other [ i8 -3, label %one i8 -2, label %two i8 -1, label %done ]
other:
  call void @use(i32 0)
  br label %done
one:
  call void @use(i32 1)
  br label %done
two:
  call void @use(i32 2)
  br label %done
done:
  ret void
}

; CHECK-LABEL: @case_ruled_out(
; CHECK: @use(i32 0)
; CHECK-NOT: @use(i32 1)
; CHECK: @use(i32 2)
define void @case_ruled_out(i8 %k) {
entry:
  %ok = icmp ne i8 %k, 5
  br i1 %ok, label %pick, label %done
pick:
  switch i8 %k, label %other [ i8 5, label %one i8 6, label %two i8 7, label %done ]
other:
  call void @use(i32 0)
  br label %done
one:
  call void @use(i32 1)
  br label %done
two:
  call void @use(i32 2)
  br label %done
done:
  ret void
}
