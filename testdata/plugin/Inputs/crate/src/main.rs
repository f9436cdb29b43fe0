use std::hint::black_box;

fn main() {
    let seed = black_box(3_u32);
    let (mut x, mut y) = (seed, seed);
    for _ in 0..black_box(4) {
        x = x * x + 1;
        y = y * y + 1;
    }
    println!("{}", black_box(x) / black_box(y) + 1);
}
