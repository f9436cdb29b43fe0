// Fourier transforms there and back, at sizes that use each radix.

#include "kiss_fft.h"
#include "sample.h"

int main(void) {
  static kiss_fft_cpx signal[4096], spectrum[4096];
  const int sizes[] = {2048, 1800, 2187, 625, 1001};
  uint64_t state = 1;
  for (int index = 0; index < 5; index++) {
    int size = sizes[index];
    kiss_fft_cfg there = kiss_fft_alloc(size, 0, NULL, NULL), back = kiss_fft_alloc(size, 1, NULL, NULL);
    for (int at = 0; at < size; at++)
      signal[at] = (kiss_fft_cpx){roll(&state, 100), roll(&state, 100)};
    for (int round = 0; round < 60; round++) {
      kiss_fft(there, signal, spectrum);
      kiss_fft(back, spectrum, signal);
      for (int at = 0; at < size; at++)
        signal[at].r /= size, signal[at].i /= size;
    }
    report(size, (char *)signal, size * sizeof *signal);
  }
}
