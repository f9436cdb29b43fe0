; The copy calls @b directly, and the verifier wants a location for that.
; RUN: herbrand-gvn --model full %s | FileCheck %s
; CHECK: %v.pre = call i32 @b(i32 %x) {{.*}} !dbg

target triple = "x86_64-unknown-linux-gnu"
define i32 @a(i32 %x) nounwind willreturn memory(none) !dbg !5 { ret i32 %x }
define i32 @b(i32 %x) nounwind willreturn memory(none) !dbg !6 { ret i32 1 }
declare void @use(i32)
define i32 @f(i1 %c, i32 %x) !dbg !4 {
entry:
  br i1 %c, label %l, label %r
l:
  %u = call i32 @a(i32 %x) nounwind willreturn memory(none), !dbg !7
  call void @use(i32 %u)
  br label %j
r:
  br label %j
j:
  %fp = phi ptr [@a, %l], [@b, %r]
  %v = call i32 %fp(i32 %x) nounwind willreturn memory(none)
  ret i32 %v
}
!llvm.dbg.cu = !{!0}
!llvm.module.flags = !{!2}
!0 = distinct !DICompileUnit(language: DW_LANG_C99, file: !1, emissionKind: FullDebug)
!1 = !DIFile(filename: "a.c", directory: "/")
!2 = !{i32 2, !"Debug Info Version", i32 3}
!3 = !DISubroutineType(types: !{})
!4 = distinct !DISubprogram(name: "f", file: !1, type: !3, spFlags: DISPFlagDefinition, unit: !0)
!5 = distinct !DISubprogram(name: "a", file: !1, type: !3, spFlags: DISPFlagDefinition, unit: !0)
!6 = distinct !DISubprogram(name: "b", file: !1, type: !3, spFlags: DISPFlagDefinition, unit: !0)
!7 = !DILocation(line: 1, scope: !4)
