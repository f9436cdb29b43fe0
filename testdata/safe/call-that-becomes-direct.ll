; With debug info, a direct call must have a location, which an indirect one need not.
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK: call i32 @a(i32 %x) {{.*}}, !dbg
define i32 @a(i32 %x) memory(none) nounwind willreturn !dbg !4 { ret i32 1 }
define i32 @b(i32 %x) memory(none) nounwind willreturn !dbg !5 { ret i32 2 }
define i32 @f(i1 %c, i32 %x) !dbg !6 {
  %fp = select i1 %c, ptr @a, ptr @b
  br i1 %c, label %t, label %o
t:
  %r = call i32 %fp(i32 %x) memory(none) nounwind willreturn
  ret i32 %r
o:
  ret i32 0
}
!llvm.dbg.cu = !{!0}
!llvm.module.flags = !{!2}
!0 = distinct !DICompileUnit(language: DW_LANG_C, file: !1, emissionKind: FullDebug)
!1 = !DIFile(filename: "a.c", directory: "/")
!2 = !{i32 2, !"Debug Info Version", i32 3}
!3 = !DISubroutineType(types: !{})
!4 = distinct !DISubprogram(name: "a", file: !1, type: !3, spFlags: DISPFlagDefinition, unit: !0)
!5 = distinct !DISubprogram(name: "b", file: !1, type: !3, spFlags: DISPFlagDefinition, unit: !0)
!6 = distinct !DISubprogram(name: "f", file: !1, type: !3, spFlags: DISPFlagDefinition, unit: !0)
