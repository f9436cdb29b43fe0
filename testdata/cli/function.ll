; --function takes bare names and names as LLVM prints them, and leaves other functions alone.
;
; RUN: herbrand-gvn %s --function _Z5firsti | FileCheck %s -DA=x -DB=y -DC=y
; RUN: herbrand-gvn %s --function @_Z5firsti --function 'a b' | FileCheck %s -DA=x -DB=x -DC=y
; RUN: herbrand-gvn %s --function '@"a b"' --function @0 | FileCheck %s -DA=y -DB=x -DC=x
; CHECK: ret i32 %[[A]]
; CHECK: ret i16 %[[B]]
; CHECK: ret i8 %[[C]]
;
; RUN: herbrand-gvn %s --function first | FileCheck %s -DA=x -DB=y -DC=y
; RUN: herbrand-gvn %s --function 'first(int)' | FileCheck %s -DA=x -DB=y -DC=y
; RUN: %exits 1 herbrand-gvn %s --function firs 2>&1 | FileCheck %s --check-prefix=SIMILAR
; SIMILAR: function.ll has no function @firs; similar names: first(int){{$}}
; RUN: %exits 1 herbrand-gvn %s --function other 2>&1 | FileCheck %s --check-prefix=UNKNOWN
; UNKNOWN: has no function @other; it defines first(int), @"a b", @0
; RUN: %exits 1 herbrand-gvn %s --function outside 2>&1 | FileCheck %s --check-prefix=DECLARED
; DECLARED: only declares @outside

declare void @outside()

define i32 @_Z5firsti(i32 %a) {
  %x = add i32 %a, 1
  %y = add i32 %a, 1
  ret i32 %y
}

define i16 @"a b"(i16 %a) {
  %x = add i16 %a, 1
  %y = add i16 %a, 1
  ret i16 %y
}

define i8 @0(i8 %a) {
  %x = add i8 %a, 1
  %y = add i8 %a, 1
  ret i8 %y
}
