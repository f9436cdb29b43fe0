; The output is byte for byte that of opt with the plugin, which fills in a missing data layout.
;
; DEFINE: %{opt} = opt -load-pass-plugin %plugin -passes=herbrand-gvn
; RUN: herbrand-gvn %s -o %t.ll && %{opt} -S %s -o %t.opt.ll && cmp %t.ll %t.opt.ll
; RUN: herbrand-gvn %s -o %t.bc && %{opt} %s -o %t.opt.bc && cmp %t.bc %t.opt.bc
; RUN: FileCheck %s < %t.ll
;
; So it is for C++ with debug info, whose types opt makes distinct.
; RUN: echo 'struct S { int x; }; int f(S s) { return s.x; }' > %t.cpp
; RUN: clang -g -O1 -S -emit-llvm %t.cpp -o %t.g.ll
; RUN: herbrand-gvn %t.g.ll -o %t.ll && %{opt} -S %t.g.ll -o %t.opt.ll && cmp %t.ll %t.opt.ll

; CHECK: target datalayout = "e-m:e-
target triple = "x86_64-unknown-linux-gnu"

define i64 @f(ptr %p) {
  ; CHECK: load i64, ptr %p, align 8
  %x = load i64, ptr %p
  %a = add i64 %x, 1
  %b = add i64 %x, 1
  ret i64 %b
}
