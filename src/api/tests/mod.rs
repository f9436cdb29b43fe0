//! Property tests through the public builder, and the generator that other modules' tests share.

mod graphs;
mod oracle;
mod random;
mod solver;

use fastrand::Rng;

pub(crate) use random::{Kind, RandomFunction, Run};

/// Runs `case` for each seed. `HERBRAND_SEED` sets the first and `HERBRAND_CASES` their number.
pub(crate) fn for_each_seed(default_cases: u64, mut case: impl FnMut(&mut Rng)) {
    struct Blame(u64);
    impl Drop for Blame {
        fn drop(&mut self) {
            if std::thread::panicking() {
                eprintln!("to run this case alone, set HERBRAND_SEED={} HERBRAND_CASES=1", self.0);
            }
        }
    }
    let first = setting("HERBRAND_SEED").unwrap_or(0);
    for offset in 0..setting("HERBRAND_CASES").unwrap_or(default_cases) {
        let seed = Blame(first.wrapping_add(offset));
        case(&mut Rng::with_seed(seed.0));
    }
}

/// Fails if the cases never met the situation that a test is about, unless they were too few.
pub(crate) fn assert_exercised(situation: &str, count: usize) {
    eprintln!("{situation}: {count}");
    let too_few = setting("HERBRAND_CASES").is_some_and(|cases| cases < 1000);
    assert!(count > 0 || too_few, "the cases had no {situation}");
}

fn setting(name: &str) -> Option<u64> {
    let text = std::env::var(name).ok()?;
    Some(text.parse().unwrap_or_else(|_| panic!("{name} must be a number, not `{text}`")))
}
