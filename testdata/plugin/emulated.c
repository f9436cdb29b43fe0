// Built for AArch64 in both byte orders, with the pass in place of gvn, a program keeps its result.
// REQUIRES: qemu-aarch64
// DEFINE: %{target} =
// DEFINE: %{run} = clang --target=%{target}-linux-gnu -nostdlib -static -fuse-ld=lld -ffreestanding %s -O0 -o %t.plain && \
// DEFINE:   clang --target=%{target}-linux-gnu -nostdlib -static -fuse-ld=lld -ffreestanding %s -O2 -o %t.optimised \
// DEFINE:     -fpass-plugin=%build/herbrand-gvn-plugin -Rpass=herbrand-gvn 2>&1 | grep 'load eliminated' && \
// DEFINE:   qemu-%{target} %t.plain > %t.expected && qemu-%{target} %t.optimised | cmp %t.expected - && test -s %t.expected
// REDEFINE: %{target} = aarch64
// RUN: %{run}
// REDEFINE: %{target} = aarch64_be
// RUN: %{run}

typedef unsigned long Word;

static union { unsigned words[64]; unsigned char bytes[256]; } state;
volatile unsigned seed = 12345;

static void system_call(Word number, Word first, const void *second, Word third) {
  register Word x8 __asm__("x8") = number, x0 __asm__("x0") = first, x2 __asm__("x2") = third;
  register const void *x1 __asm__("x1") = second;
  __asm__ volatile("svc 0" : "+r"(x0) : "r"(x8), "r"(x1), "r"(x2) : "memory");
}

void _start(void) {
  unsigned sum = seed;
  for (int round = 0; round < 50; round++)
    for (int i = 1; i < 63; i++) {
      state.words[i] = sum * 31 + state.words[i - 1];
      if (sum & 4)
        state.words[i + 1] ^= state.bytes[4 * i + 1];
      sum += state.bytes[4 * i + 3] + state.words[i + 1];
    }
  system_call(64, 1, &state, sizeof state);
  system_call(93, 0, 0, 0);
}
