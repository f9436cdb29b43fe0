//! Evaluates elementary and special functions in software.

fn main() {
    let functions: [fn(f64) -> f64; 10] = [
        libm::sin, libm::tan, libm::log1p, libm::expm1, libm::atan, libm::erf, libm::lgamma, libm::j0,
        |x| libm::pow(x, 1.7) + libm::fmod(x * 1e6, 0.3),
        |x| libm::cos(x * 1e12),
    ];
    for function in functions {
        println!("{:e}", (1..60_000).map(|step| function(f64::from(step) / 2000.0)).sum::<f64>());
    }
}
