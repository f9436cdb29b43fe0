; The test leaves only the three listed values, so the default must be dead.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @impossible()
declare void @act(i8)

; CHECK-LABEL: @dispatch(
; CHECK-NOT: call void @impossible
; CHECK: ret void
define void @dispatch(i8 %kind) {
entry:
  %known = icmp ult i8 %kind, 3
  br i1 %known, label %pick, label %done
pick:
  switch i8 %kind, label %odd [ i8 0, label %stop
                                i8 1, label %slow
                                i8 2, label %done ]
odd:
  call void @impossible()
  br label %done
stop:
  call void @act(i8 10)
  br label %done
slow:
  call void @act(i8 20)
  br label %done
done:
  ret void
}
