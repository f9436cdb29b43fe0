// DEFINE: %{clang} = clang -fpass-plugin=%plugin -S -emit-llvm -fno-unroll-loops %s

// LLVM's -O2 keeps both products; with the plugin one is left.
// RUN: clang -O2 -S -emit-llvm -fno-unroll-loops %s -o - | grep ' = mul ' | count 2
// RUN: %{clang} -O2 -o - | grep ' = mul ' | count 1
// RUN: %{clang} -O0 -o - | grep ' = mul ' | count 2

// RUN: %{clang} -O2 -o %t.ll -fplugin=%plugin -mllvm -herbrand-gvn-model=full -mllvm -print-pipeline-passes \
// RUN:   | FileCheck %s --check-prefix=FULL
// RUN: env HERBRAND_GVN_MODEL=full %{clang} -O2 -o %t.ll -mllvm -print-pipeline-passes \
// RUN:   | FileCheck %s --check-prefix=FULL
// FULL: herbrand-gvn<full>

// RUN: not %{clang} -O2 -o %t.ll -fplugin=%plugin -mllvm -herbrand-gvn-model=fast 2>&1 \
// RUN:   | FileCheck %s --check-prefix=WRONG --implicit-check-not='bug report'
// WRONG: error: {{.*}} unknown model 'fast': expected int, pure or full

// RUN: %{clang} -O2 -o %t.ll -Rpass=herbrand-gvn 2>&1 | FileCheck %s
// RUN: %{clang} -O2 -o %t.ll -fsave-optimization-record -foptimization-record-file=%t.yaml \
// RUN:   -foptimization-record-passes=herbrand-gvn
// RUN: FileCheck %s --check-prefix=YAML < %t.yaml

unsigned twins(unsigned seed, unsigned trips) {
  unsigned x = seed, y = seed;
  while (trips--) {
    x = x * x + 1;
    // CHECK: clang.c:[[@LINE+3]]:11: remark: mul eliminated in favor of a dominating mul [-Rpass=herbrand-gvn]
    // YAML: Line: [[@LINE+2]],{{[[:space:]]+}}Column: 11
    // YAML: InFavorOf: mul{{[[:space:]]+}}DebugLoc: {{[^}]*}}Line: [[@LINE-3]],
    y = y * y + 1;
  }
  return x + (y >> 3);
}
