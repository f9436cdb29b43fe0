#[inline(never)]
pub fn twice(seed: u32, mut trips: u32) -> u32 {
    let (mut x, mut y) = (seed, seed);
    while trips > 0 {
        x = x.wrapping_mul(x);
        y = y.wrapping_mul(y);
        trips -= 1;
    }
    x / (y | 1)
}
