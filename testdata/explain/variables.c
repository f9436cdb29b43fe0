// Variables from debug info name values.
// RUN: clang -g -S -emit-llvm %s -o %t.ll
// RUN: herbrand-gvn explain --prepare %t.ll area again@13 | grep 'are equivalent'
// RUN: herbrand-gvn explain --prepare %t.ll area again 2>&1 | FileCheck %s
// CHECK: note: `again` takes the values {{.*}} (line 13), {{.*}} (line 14); this is about the last
// CHECK: are not equivalent
// RUN: %exits 1 herbrand-gvn explain --prepare %t.ll area agian 2>&1 | FileCheck %s --check-prefix=UNKNOWN
// UNKNOWN: its variables: again, area, height, width

int twice(int width, int height) {
  int area = width * height;

  int again = width * height;
  again += area;
  return again;
}
