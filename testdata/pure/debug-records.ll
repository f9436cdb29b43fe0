; A variable follows its value to the survivor, and one whose value dies is described in other
; terms. Debug records keep nothing alive, so the same instructions go without them.
; RUN: herbrand-gvn %s | FileCheck %s
; RUN: herbrand-gvn < %s | opt -S -strip-debug > %t.with
; RUN: opt -S -strip-debug < %s | herbrand-gvn | opt -S > %t.without
; RUN: diff %t.with %t.without

; CHECK-LABEL: @traced(
; CHECK-NEXT: %sum = add i32 %a, %b, !dbg [[FIRST:![0-9]+]]
; CHECK-NEXT: #dbg_value(i32 %sum, [[COPY:![0-9]+]], !DIExpression(),
; CHECK-NEXT: #dbg_value(i32 %b, [[COPY]],
; CHECK-NEXT: #dbg_value(i32 %a, [[COPY]],
; CHECK-NEXT: ret i32 %sum
define i32 @traced(i32 %a, i32 %b) !dbg !3 {
  %sum = add i32 %a, %b, !dbg !7
  %copy = add i32 %a, %b, !dbg !8
    #dbg_value(i32 %copy, !6, !DIExpression(), !8)
  %second = add i32 %a, %b, !dbg !8
    #dbg_value(i32 %b, !6, !DIExpression(), !8)
  %third = add i32 %a, %b, !dbg !8
    #dbg_value(i32 %a, !6, !DIExpression(), !8)
  ret i32 %copy, !dbg !8
}

; CHECK-LABEL: @salvaged(
; CHECK-NEXT: entry:
; CHECK-NEXT: #dbg_value(i32 %a, {{![0-9]+}}, !DIExpression(DW_OP_plus_uconst, 4, DW_OP_stack_value),
; CHECK-NEXT: br label %next
define void @salvaged(i32 %a) !dbg !9 {
entry:
  %shifted = add i32 %a, 4
    #dbg_value(i32 %shifted, !10, !DIExpression(), !11)
  br label %next
next:
  %unused = phi i32 [ %shifted, %entry ]
  ret void
}

; CHECK-DAG: [[FIRST]] = !DILocation(line: 2,
; CHECK-DAG: [[COPY]] = !DILocalVariable(name: "copy"

!llvm.dbg.cu = !{!0}
!llvm.module.flags = !{!2}

!0 = distinct !DICompileUnit(language: DW_LANG_C11, file: !1, emissionKind: FullDebug)
!1 = !DIFile(filename: "traced.c", directory: "")
!2 = !{i32 2, !"Debug Info Version", i32 3}
!3 = distinct !DISubprogram(name: "traced", file: !1, type: !4, spFlags: DISPFlagDefinition, unit: !0)
!4 = !DISubroutineType(types: !{})
!5 = !DIBasicType(name: "int", size: 32, encoding: DW_ATE_signed)
!6 = !DILocalVariable(name: "copy", scope: !3, type: !5)
!7 = !DILocation(line: 2, scope: !3)
!8 = !DILocation(line: 3, scope: !3)
!9 = distinct !DISubprogram(name: "salvaged", file: !1, type: !4, spFlags: DISPFlagDefinition, unit: !0)
!10 = !DILocalVariable(name: "shifted", scope: !9, type: !5)
!11 = !DILocation(line: 7, scope: !9)
