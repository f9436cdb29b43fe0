#include <stdio.h>

#include "parts.h"

unsigned start(unsigned seed) { return seed; }

int main(void) {
  volatile unsigned seed = 1, trips = 3;
  printf("%u %u %u %u\n", left(seed, trips), left_alone(seed, trips), right(seed, trips),
         right_alone(seed, trips));
}
