// Data for the workloads: the same on every run, and about as compressible as a log file.

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static uint32_t roll(uint64_t *state, uint32_t sides) {
  *state = *state * 6364136223846793005u + 1442695040888963407u;
  return (uint32_t)(*state >> 33) % sides;
}

// Words of very unequal frequency, with numbers, repeated stretches and runs of one byte.
static char *sample(size_t size) {
  char *data = (char *)malloc(size + 256);
  uint64_t state = 1;
  for (size_t at = 0; at < size;) {
    uint32_t kind = roll(&state, 400);
    if (kind < 4 && at > 1000) {
      for (size_t back = 1 + roll(&state, 1000), left = roll(&state, 200); left--; at++)
        data[at] = data[at - back];
    } else if (kind == 4) {
      for (size_t left = roll(&state, 80); left--;)
        data[at++] = '-';
    } else if (kind < 30) {
      at += sprintf(data + at, "%u\n", roll(&state, 100000));
    } else {
      uint64_t word = roll(&state, 2u << roll(&state, 12));
      for (size_t left = 2 + roll(&word, 8); left--;)
        data[at++] = 'a' + roll(&word, 26);
      data[at++] = ' ';
    }
  }
  return data;
}

static void report(int level, const char *packed, size_t size) {
  uint64_t digest = 0;
  for (size_t at = 0; at < size; at++)
    digest = (digest ^ (unsigned char)packed[at]) * 1099511628211u;
  printf("level %d: %zu bytes, digest %llx\n", level, size, (unsigned long long)digest);
}
