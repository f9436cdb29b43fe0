; Work is all but phis and the terminators that only pass control on.
; RUN: herbrand-gvn compare %s | FileCheck %s
; CHECK: input: work 4, loads 1, phis 1

define i32 @f(i32 %a, ptr %p) personality ptr @g {
entry:
  switch i32 %a, label %call [ i32 0, label %jump
                               i32 1, label %trap ]
call:
  invoke void @g() to label %join unwind label %pad
pad:
  %caught = landingpad i32 cleanup
  resume i32 %caught
jump:
  %target = load ptr, ptr %p
  indirectbr ptr %target, [ label %store ]
store:
  store i32 0, ptr %p
  br label %join
trap:
  unreachable
join:
  %x = phi i32 [ 1, %call ], [ 2, %store ]
  ret i32 %x
}

declare void @g()
