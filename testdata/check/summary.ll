; Under the full model, --check confirms what rests on algebra too.
;
; RUN: herbrand-gvn %s --check --model full -o /dev/null 2>&1 | FileCheck %s

; CHECK: check: 2 replacements confirmed{{$}}
define void @f(i32 %a, i32 %b) {
  %sum = add i32 %a, %b
  %again = add i32 %a, %b
  %swapped = add i32 %b, %a
  call void @use(i32 %sum, i32 %again, i32 %swapped)
  ret void
}

declare void @use(i32, i32, i32)
