// Compresses the sample with each of zstd's four faster strategies, and expands it again.

#include "sample.h"
#include "zstd.h"
#include <string.h>

enum { SIZE = 1500000 };

int main(void) {
  char *data = sample(SIZE), *packed = malloc(SIZE), *back = malloc(SIZE);
  const int levels[] = {1, 3, 5, 7};
  for (int index = 0; index < 4; index++) {
    size_t size = ZSTD_compress(packed, SIZE, data, SIZE, levels[index]);
    if (ZSTD_isError(size) || ZSTD_decompress(back, SIZE, packed, size) != SIZE ||
        memcmp(data, back, SIZE))
      return 1;
    report(levels[index], packed, size);
  }
}
