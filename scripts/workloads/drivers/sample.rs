//! Data for the Rust workloads: the same on every run.

pub fn roll(state: &mut u64, sides: u32) -> u32 {
    *state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
    (*state >> 33) as u32 % sides
}

/// Words of very unequal frequency.
pub fn words(count: usize) -> Vec<String> {
    let mut state = 1;
    let word = |_| {
        let rarity = roll(&mut state, 12);
        let mut seed = u64::from(roll(&mut state, 2 << rarity));
        (0..2 + roll(&mut seed, 8)).map(|_| char::from(b'a' + roll(&mut seed, 26) as u8)).collect()
    };
    (0..count).map(word).collect()
}
