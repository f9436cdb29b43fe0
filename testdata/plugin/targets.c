// On other targets the command equals the plugin, and both follow the target's own rules.

// DEFINE: %{target} =
// DEFINE: %{same} = clang %{target} -O2 -Xclang -disable-llvm-passes -S -emit-llvm %s -o - | opt -S -passes=sroa -o %t.ll && \
// DEFINE:   opt -load-pass-plugin %plugin -passes='herbrand-gvn<full>' -S %t.ll -o %t.plugin && \
// DEFINE:   herbrand-gvn --model full %t.ll | diff %t.plugin -

// REDEFINE: %{target} = --target=aarch64-linux-gnu
// RUN: %{same} && FileCheck %s --check-prefixes=LITTLE,FLAT < %t.plugin
// REDEFINE: %{target} = --target=powerpc64-linux-gnu
// RUN: %{same} && FileCheck %s --check-prefixes=BIG,FLAT < %t.plugin
// REDEFINE: %{target} = --target=wasm32
// RUN: %{same} && FileCheck %s --check-prefixes=LITTLE,FLAT < %t.plugin
// REDEFINE: %{target} = --target=amdgcn-amd-amdhsa -nogpulib
// RUN: %{same} && FileCheck %s --check-prefixes=LITTLE,GPU < %t.plugin

// LITTLE: ret i32 68
// BIG: ret i32 17
int first_byte(unsigned *word) {
  *word = 0x11223344;
  return *(unsigned char *)word;
}

// Only AMDGPU's alias analysis knows that its global and its local memory are apart.
// FLAT: load i32
// GPU: ret i32 1
int two_spaces(int __attribute__((address_space(1))) *global, int __attribute__((address_space(3))) *local) {
  *global = 1;
  *local = 2;
  return *global;
}
