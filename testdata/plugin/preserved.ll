; An edit to instructions keeps the dominator tree and drops MemorySSA; no edit keeps both.
; RUN: opt -load-pass-plugin %plugin -disable-output -debug-pass-manager %s \
; RUN:   -verify-analysis-invalidation -passes='require<memoryssa>,herbrand-gvn' 2>&1 \
; RUN:   | FileCheck %s --implicit-check-not='Invalidating analysis: DominatorTree'

; CHECK: Running pass: HerbrandGVNPass on unchanged
; CHECK-NOT: Invalidating
define i32 @unchanged(i32 %a) {
  %x = mul i32 %a, %a
  ret i32 %x
}

; CHECK: Running pass: HerbrandGVNPass on changed
; CHECK: Invalidating analysis: MemorySSAAnalysis on changed
define i32 @changed(i32 %a) {
  %x = mul i32 %a, %a
  %y = mul i32 %a, %a
  %z = sub i32 %x, %y
  ret i32 %z
}
