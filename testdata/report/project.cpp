// Findings lead to the user's own lines, under the names of the source.
// RUN: clang++ -g -O1 -Xclang -disable-llvm-passes -S -emit-llvm -I %S/Inputs/include/c++ %s -o %t.raw.ll
// RUN: opt -passes='function(sroa),cgscc(inline)' -S %t.raw.ll -o %t.ll
// RUN: herbrand-gvn report %t.ll | FileCheck %s

#include "library.h"

namespace shapes {
struct Box { int width, height; };

int straight(Box *box, int a, int b) {
  box->height = (a + b) * (a + b) * (a + b) * box->height;
  int area = a * b;
  return area + scaled(a, b);
}

int looping(int n) {
  int up = 0;
  int twin = 0;
  while (n--) {
    up += 3;
    twin += 3;
  }
  return up * twin;
}
} // namespace shapes

// CHECK:      saved in loops findings function
// CHECK-NEXT: 2 2 2 shapes::looping(int) in {{.*}}project.cpp
// CHECK-NEXT: 3 0 3 shapes::straight(shapes::Box*, int, int) in
// CHECK:      in shapes::looping(int), twin (%{{.*}}) equals up (%{{.*}}), which dominates it
// CHECK-NEXT: --> {{.*}}project.cpp:19
// CHECK:      equals area (%{{.*}}), which dominates it
// CHECK-NEXT: --> {{.*}}project.cpp:14:17
// CHECK:      = written in scaled at {{.*}}library.h:1:
// CHECK-NEXT: = inlined into shapes::straight at {{.*}}project.cpp:14:17
// CHECK:      note: --all also shows 1 finding in system headers and 1 finding of address arithmetic

// RUN: herbrand-gvn report %t.ll --all | grep '7 findings in 3 of'
// RUN: herbrand-gvn report %t.ll --file library.h | grep '2 findings in 2 of'
// RUN: herbrand-gvn report %t.ll --kind constant | grep '0 findings'
// RUN: herbrand-gvn report %t.ll --function shapes::looping | grep '2 findings in 1 of 1'
// RUN: herbrand-gvn report %t.ll --format json > %t.json
// RUN: grep '"kind"' %t.json | count 7
// RUN: grep '"demangled": "shapes::looping(int)"' %t.json

// Several files, of which one has the function.
// RUN: herbrand-gvn report %t.ll %S/Inputs/sample.ll -o %t.txt && grep '9 findings in 3 of' %t.txt
// RUN: herbrand-gvn report %t.ll %S/Inputs/sample.ll --function looping | grep '2 findings'
// RUN: %exits 1 herbrand-gvn report %t.ll %S/Inputs/sample.ll --function none 2>&1 | grep 'none of the 2 files'
// RUN: %exits 1 herbrand-gvn report %t.ll -o %t.ll 2>&1 | grep 'is an input'
// RUN: herbrand-gvn compare %t.ll %S/Inputs/sample.ll --function looping | FileCheck %s --check-prefix=COMPARE
// COMPARE: 1 function in 1 file
// COMPARE: shapes::looping(int)

// The prepared module has the names that the report uses.
// RUN: herbrand-gvn report --prepare %t.raw.ll --save-prepared %t.prepared.ll -o %t.first
// RUN: herbrand-gvn report %t.prepared.ll | diff %t.first -
