// Compresses the sample with bzip2 at two block sizes, and expands it with both decoders.

#include "bzlib.h"
#include "sample.h"
#include <string.h>

enum { SIZE = 400000 };

int main(void) {
  char *data = sample(SIZE), *packed = malloc(SIZE), *back = malloc(SIZE);
  for (int level = 1; level <= 9; level += 8) {
    unsigned packed_size = SIZE, back_size = SIZE;
    int small = level == 1;
    if (BZ2_bzBuffToBuffCompress(packed, &packed_size, data, SIZE, level, 0, 0) != BZ_OK ||
        BZ2_bzBuffToBuffDecompress(back, &back_size, packed, packed_size, small, 0) != BZ_OK ||
        back_size != SIZE || memcmp(data, back, SIZE))
      return 1;
    report(level, packed, packed_size);
  }
}
