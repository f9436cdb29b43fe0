; Quotes, line ends, markup and bytes that are not UTF-8 stay as LLVM escapes them.

; RUN: herbrand-gvn report %s | FileCheck %s --check-prefix=TEXT
; TEXT: in @"q\22\0A<b>&", %"\E9\\N" equals %"\0A", which dominates it
; TEXT-NEXT: --> bad{{.+}}\n\u{1b}.c:1:1

; RUN: herbrand-gvn report %s --format json | %python -m json.tool | FileCheck %s --check-prefix=JSON
; JSON: "name": "@\"q\\22\\0A<b>&\""
; JSON: "value": "%\"\\E9\\\\N\""
; JSON: "file": "bad\ufffd\n\u001b.c"

; RUN: herbrand-gvn report %s --format dot > %t.dot
; RUN: %if dot %{ dot -Tsvg %t.dot | FileCheck %s --check-prefix=SVG %}
; SVG: >@&quot;q\22\0A&lt;b&gt;&amp;&quot;</text>
; SVG: >%&quot;&lt;/td&gt;&quot;</text>
; SVG: >%&quot;\E9\\N&quot; = add i32 %0, 1</text>

define i32 @"q\22\0A<b>&"(i32 %0) !dbg !3 {
"</td>":
  %"\0A" = add i32 %0, 1
  %"\E9\5CN" = add i32 %0, 1, !dbg !DILocation(line: 1, column: 1, scope: !3)
  ret i32 %"\E9\5CN"
}

!llvm.dbg.cu = !{!0}
!llvm.module.flags = !{!2}
!0 = distinct !DICompileUnit(language: DW_LANG_C11, file: !1, emissionKind: LineTablesOnly)
!1 = !DIFile(filename: "bad\E9\0A\1B.c", directory: "")
!2 = !{i32 2, !"Debug Info Version", i32 3}
!3 = distinct !DISubprogram(name: "f", file: !1, type: !4, spFlags: DISPFlagDefinition, unit: !0)
!4 = !DISubroutineType(types: !{})
