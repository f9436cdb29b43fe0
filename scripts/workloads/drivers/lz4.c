// Compresses the sample with the fast and the thorough compressor, and expands it again.

#include "lz4hc.h"
#include "sample.h"
#include <string.h>

enum { SIZE = 700000 };

int main(void) {
  char *data = sample(SIZE), *packed = malloc(SIZE), *back = malloc(SIZE);
  for (int level = 0; level <= 6; level++) {
    int size = level < 4 ? LZ4_compress_fast(data, packed, SIZE, SIZE, level + 1)
                         : LZ4_compress_HC(data, packed, SIZE, SIZE, level - 2);
    if (LZ4_decompress_safe(packed, back, size, SIZE) != SIZE || memcmp(data, back, SIZE))
      return 1;
    report(level, packed, size);
  }
}
