// Sound debug info is kept. As in opt, the rest is dropped with a warning.
//
// RUN: clang -g -O1 -S -emit-llvm %s -o %t.ll
// RUN: herbrand-gvn %t.ll 2>&1 | FileCheck %s --check-prefix=KEPT --implicit-check-not=warning:
// KEPT: ret i32 {{.*}} !dbg
//
// RUN: sed 's/Info Version", i32 3/Info Version", i32 1/' %t.ll | herbrand-gvn 2>&1 \
// RUN:   | FileCheck %s --check-prefix=OLD --implicit-check-not='!dbg'
// OLD: warning: ignoring the debug info of <stdin>: its "Debug Info Version" is missing or old
// OLD: ret i32
//
// RUN: sed 's/, unit: !0//' %t.ll | herbrand-gvn 2>&1 \
// RUN:   | FileCheck %s --check-prefix=BROKEN --implicit-check-not='!dbg'
// BROKEN: warning: ignoring the debug info of <stdin>: subprogram definitions must have a compile unit
// BROKEN: ret i32

int next(int a) { return a + 1; }
