#include "parts.h"

/* x and y stay equal, but only once this file can see that start() returns its argument. */
__attribute__((noinline)) unsigned right(unsigned seed, unsigned trips) {
  return twins(seed, start(seed), trips) * 5;
}

/* Here that is plain from this file alone. */
__attribute__((noinline)) unsigned right_alone(unsigned seed, unsigned trips) {
  return twins(seed, seed, trips) * 5;
}
