// RUN: clang -g -S -emit-llvm -fno-discard-value-names %s -o %t.ll
// RUN: herbrand-gvn report --prepare %t.ll | FileCheck %s --strict-whitespace

int twice(int a, int b) {
  int x = a * b;
  return x + /* é */ a * b;
}

// CHECK:      redundant: in @twice, %mul1 equals x (%mul), which dominates it
// CHECK-NEXT:  --> {{.*}}source.c:6:24
// CHECK-NEXT: {{^}}  |
// CHECK-NEXT: {{^}}6 |   return x + /* é */ a * b;
// CHECK-NEXT: {{^}}  |                        ^{{$}}
// CHECK:      {{^}}  = %entry: %mul1 = mul nsw i32 %a, %b{{$}}
// CHECK-NEXT: {{^}}  = %mul is at {{.*}}source.c:5:13

// Without --prepare, the report says what would help.
// RUN: herbrand-gvn report %t.ll 2>&1 | FileCheck %s --check-prefix=RAW
// RAW: --prepare
// RAW: @twice was skipped
