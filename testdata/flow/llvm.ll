; An LLVM function in the paper's framework.
;
; RUN: herbrand-gvn flow %s --function swap > %t
; RUN: FileCheck %s --input-file %t
; RUN: llvm-as < %s | herbrand-gvn flow - --function swap --engine sparse | diff - %t
; RUN: herbrand-gvn flow %s --function swap --engine paths | diff - %t
; RUN: herbrand-gvn flow %s --function casts | FileCheck %s --check-prefix PURE
; RUN: herbrand-gvn flow %s --function casts --model int | FileCheck %s --check-prefix INT
; RUN: %exits 1 herbrand-gvn flow %s 2>&1 | FileCheck %s --check-prefix WHICH

; WHICH: defines 2 functions: choose one with --function

; Phis are copies on edges. Those that read each other go through temporaries.
; CHECK:      %sum = add(%a, 1)
; CHECK-NEXT: %entry -> %loop:
; CHECK-NEXT: %x = %sum
; CHECK-NEXT: %y = %sum {%sum, %x, %y}
; CHECK-NEXT: %loop:
; CHECK-NEXT: confluence {%sum, %x, %y}
; CHECK-NEXT: %more = *
; CHECK:      %loop -> %loop:
; CHECK-NEXT: %x' = %y
; CHECK-NEXT: %y' = %x
; CHECK-NEXT: %x = %x'
; CHECK-NEXT: %y = %y'
define i32 @swap(i32 %a, ptr %p) {
entry:
  %sum = add i32 %a, 1
  br label %loop
loop:
  %x = phi i32 [ %sum, %entry ], [ %y, %loop ]
  %y = phi i32 [ %sum, %entry ], [ %x, %loop ]
  %more = load volatile i1, ptr %p
  br i1 %more, label %loop, label %exit
exit:
  ret i32 %x
}

; PURE:      %short = zext(%a){{$}}
; PURE-NEXT: %long = zext'2(%a){{$}}
; PURE-NEXT: %again = zext(%a) {%short, %again}
; PURE:      zext'2 is the operator of `%long = zext i8 %a to i64`
; INT:       %again = *{{$}}
define void @casts(i8 %a) {
  %short = zext i8 %a to i16
  %long = zext i8 %a to i64
  %again = zext i8 %a to i16
  ret void
}
