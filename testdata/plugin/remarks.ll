; DEFINE: %{opt} = opt -load-pass-plugin %plugin -passes=herbrand-gvn %s -S

; RUN: %{opt} -o %t.loud -pass-remarks=herbrand-gvn 2>&1 | FileCheck %s
; CHECK: remark: {{.*}} phi eliminated: it is always 7
; CHECK-NEXT: remark: {{.*}} phi eliminated in favor of an argument
; CHECK-NEXT: remark: {{.*}} mul eliminated: every path has its value
; CHECK-NEXT: remark: {{.*}} add eliminated in favor of a dominating add
; CHECK-NOT: remark

; Remarks are off by default, and change nothing.
; RUN: %{opt} -o %t.quiet 2>&1 | count 0
; RUN: %{opt} -o %t.quiet -pass-remarks=inline -pass-remarks-missed=herbrand-gvn 2>&1 | count 0
; RUN: diff %t.loud %t.quiet

; LLVM's tools read the record.
; RUN: %{opt} -o /dev/null -pass-remarks-output=%t.yaml -pass-remarks-with-hotness
; RUN: llvm-remarkutil count --parser=yaml --group-by=function %t.yaml \
; RUN:   | FileCheck %s --check-prefix=COUNT
; COUNT: f,4
; RUN: FileCheck %s --check-prefix=YAML < %t.yaml
; YAML: --- !Passed
; YAML-NEXT: Pass: herbrand-gvn
; YAML-NEXT: Name: Constant
; YAML: Hotness: 100
; YAML: Name: Dominated
; YAML: Name: EveryPath
; YAML: Name: Dominated

define void @f(i32 %a, i1 %c) !prof !0 {
entry:
  %sum = add i32 %a, 1
  br i1 %c, label %left, label %right
left:
  %l = mul i32 %a, %a
  br label %join
right:
  %r = mul i32 %a, %a
  br label %join
join:
  %seven = phi i32 [ 7, %left ], [ 7, %right ]
  %same = phi i32 [ %a, %left ], [ %a, %right ]
  %square = mul i32 %a, %a
  %again = add i32 %a, 1
  call void @use(i32 %seven, i32 %same, i32 %square, i32 %again)
  ret void
}

declare void @use(...)

!0 = !{!"function_entry_count", i64 100}
