// RUN: clang -S -emit-llvm %s -o %t.ll
//
// optnone is honoured, with one line that says so.
// RUN: herbrand-gvn %t.ll -o %t.out 2> %t.err && opt -S %t.ll | diff - %t.out
// RUN: count 1 < %t.err && FileCheck %s --check-prefix=ALL < %t.err
// ALL: note: nothing was done: every function is optnone{{.*}}--prepare
//
// RUN: herbrand-gvn %t.ll --prepare 2>&1 \
// RUN:   | FileCheck %s --implicit-check-not=optnone --implicit-check-not=alloca
// CHECK: mul nsw i32 [[SUM:%[^ ,]+]], [[SUM]]
//
// With --function, only that function is prepared.
// RUN: herbrand-gvn %t.ll --prepare --function square -o %t.one.ll
// RUN: FileCheck %s --check-prefixes=CHECK,ONE < %t.one.ll
// ONE: optnone
// ONE: alloca
// RUN: herbrand-gvn %t.one.ll -o %t.out 2>&1 | FileCheck %s --check-prefix=SOME
// SOME: note: skipped 1 of 2 functions for being optnone

int square(int a, int b) { return (a + b) * (a + b); }

int same(int a) { return a; }
