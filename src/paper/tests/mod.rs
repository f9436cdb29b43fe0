//! The paper's theorems as seeded property tests.

mod engines;
mod laws;
mod syntax;

use fastrand::Rng;

#[cfg(feature = "command")]
pub(crate) use engines::assert_engines_agree_on;

const VARIABLES: [&str; 4] = ["a", "b", "x", "y"];

fn random_term(rng: &mut Rng, depth: usize) -> String {
    match rng.u8(..if depth == 0 { 4 } else { 9 }) {
        0..3 => VARIABLES[rng.usize(..4)].to_owned(),
        3 => rng.u8(1..3).to_string(),
        4..7 => format!("f({})", random_term(rng, depth - 1)),
        _ => format!("({} + {})", random_term(rng, depth - 1), random_term(rng, depth - 1)),
    }
}

fn random_assignment(rng: &mut Rng) -> String {
    let value = if rng.u8(..6) == 0 { "*".to_owned() } else { random_term(rng, 2) };
    format!("{} = {value}\n", VARIABLES[rng.usize(..4)])
}

/// Its blocks share a few statements, so that relations survive joins.
fn random_program(rng: &mut Rng) -> String {
    let stock: Vec<String> = (0..3).map(|_| random_assignment(rng)).collect();
    let blocks = rng.usize(1..7);
    let mut text = String::new();
    for block in 0..blocks {
        text += &format!("l{block}:\n");
        if rng.bool() {
            text += &random_assignment(rng);
        }
        text.extend(stock.iter().filter(|_| rng.u8(..3) > 0).map(String::as_str));
        if rng.u8(..3) > 0 {
            let next = if rng.u8(..6) == 0 { rng.usize(..=blocks) } else { block + 1 };
            text += &format!("goto l{next}, l{}\n", rng.usize(..=blocks));
        }
    }
    text + &format!("l{blocks}:\n")
}
