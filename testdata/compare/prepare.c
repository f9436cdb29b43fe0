// The peers get the same prepared module as this pass.
// RUN: clang -S -emit-llvm %s -o %t.ll

// RUN: herbrand-gvn compare %t.ll 2>&1 | FileCheck %s -DREMOVED=0 --check-prefixes=CHECK,RAW
// RUN: herbrand-gvn compare %t.ll --prepare | FileCheck %s -DREMOVED=1
// RAW: optnone{{.*}}--prepare
// CHECK: {{^}}herbrand-gvn<pure> [[REMOVED]] 0 0
// CHECK: {{^}}gvn [[REMOVED]] 0 0

int f(int a, int b) { return a * b + a * b; }
