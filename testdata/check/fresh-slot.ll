; RUN: herbrand-gvn --model full --check %s -o /dev/null 2>&1 | FileCheck %s

; CHECK: check: 1 replacement confirmed{{$}}
define i32 @f() {
  %slot = alloca i32
  %v = load i32, ptr %slot
  ret i32 %v
}
