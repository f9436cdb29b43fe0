; REQUIRES: llvm-22
; RUN: herbrand-gvn explain %s %%2 'a = b' | FileCheck %s --check-prefix TYPES
; RUN: herbrand-gvn explain %s less more | FileCheck %s --check-prefix PREDICATES
; RUN: herbrand-gvn explain %s less less.again | FileCheck %s --check-prefix PURE
; RUN: herbrand-gvn explain %s less less.again --model int | FileCheck %s --check-prefix INT
; RUN: %exits 1 herbrand-gvn explain %s n %%dead 2>&1 | FileCheck %s --check-prefix DEAD
; RUN: %exits 1 herbrand-gvn explain %s less lesser 2>&1 | FileCheck %s --check-prefix UNKNOWN
; RUN: herbrand-gvn explain %s less n | grep "different types"
; RUN: %exits 2 herbrand-gvn explain %s less

; Different operators never read the same.
; TYPES:      %2 = getelementptr(%0, 1)
; TYPES-NEXT: %"a = b" = getelementptr'2(%0, 1)
; TYPES:      getelementptr is the operator of `%2 = getelementptr i8, ptr %0, i64 1`
; TYPES-NEXT: getelementptr'2 is the operator of `%"a = b" = getelementptr i32, ptr %0, i64 1`

; PREDICATES:      %less = icmp.slt(%n, -1)
; PREDICATES-NEXT: %more = icmp.sgt(%n, -1)

; PURE: are equivalent
; INT:  are not equivalent
; DEAD: error: no path reaches %dead
; UNKNOWN: error: the function has no value `lesser`
; UNKNOWN-NEXT: its values: %0, %n, %2, %"a = b", %less,
define void @f(ptr %0, i32 %n) {
  %2 = getelementptr i8, ptr %0, i64 1
  %"a = b" = getelementptr i32, ptr %0, i64 1
  %less = icmp samesign slt i32 %n, -1
  %more = icmp sgt i32 %n, -1
  %less.again = icmp slt i32 %n, -1
  ret void
unreached:
  %dead = add i32 %dead, 1
  ret void
}
