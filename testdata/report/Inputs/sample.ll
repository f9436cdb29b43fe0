; The input of version-1.json. Neither file may change.
define i32 @f(i32 %a, i1 %c) !dbg !3 {
entry:
  %sum = add i32 %a, 1, !dbg !5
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
  %0 = add i32 %same, 1, !dbg !6
  %other = add i32 %a, 2
  call void @use(i32 %seven, i32 %square, i32 %0, i32 %other)
  ret i32 %sum
}

define void @clean() {
  ret void
}

define void @unoptimised() noinline optnone {
  ret void
}

declare void @use(...)

!llvm.dbg.cu = !{!0}
!llvm.module.flags = !{!2}
!0 = distinct !DICompileUnit(language: DW_LANG_C11, file: !1, emissionKind: LineTablesOnly)
!1 = !DIFile(filename: "sample.c", directory: "/nowhere")
!2 = !{i32 2, !"Debug Info Version", i32 3}
!3 = distinct !DISubprogram(name: "f", file: !1, line: 1, type: !4, spFlags: DISPFlagDefinition, unit: !0)
!4 = !DISubroutineType(types: !{})
!5 = !DILocation(line: 2, column: 15, scope: !3)
!6 = !DILocation(line: 9, column: 12, scope: !3)
