// Compresses the sample at three levels, and expands it again.

#include "sample.h"
#include "zlib.h"
#include <string.h>

enum { SIZE = 500000 };

int main(void) {
  Bytef *data = (Bytef *)sample(SIZE), *packed = malloc(SIZE), *back = malloc(SIZE);
  for (int level = 1; level <= 7; level += 3) {
    uLongf size = SIZE, back_size = SIZE;
    if (compress2(packed, &size, data, SIZE, level) != Z_OK ||
        uncompress(back, &back_size, packed, size) != Z_OK || memcmp(data, back, SIZE))
      return 1;
    report(level, (char *)packed, size);
  }
}
