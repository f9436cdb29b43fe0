unsigned start(unsigned seed);
unsigned left(unsigned seed, unsigned trips), left_alone(unsigned seed, unsigned trips);
unsigned right(unsigned seed, unsigned trips), right_alone(unsigned seed, unsigned trips);

/* Equal starts keep x and y equal, which LLVM's -O2 does not see. */
__attribute__((always_inline)) static inline unsigned twins(unsigned x, unsigned y, unsigned trips) {
  while (trips--) {
    x = x * x + 1;
    y = y * y + 1;
  }
  return x + (y >> 3);
}
