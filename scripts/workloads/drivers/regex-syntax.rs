//! Parses, simplifies and prints regular expressions, and extracts their literals.

mod sample;

use regex_syntax::hir::literal::Extractor;

fn main() {
    let (mut printed, mut literals) = (0, 0);
    for words in sample::words(6000).chunks(4) {
        let [a, b, c, d] = words else { continue };
        let pattern = format!(r"(?-u)(?:{a}|{b}+|[{c}0-9]{{2,5}})(?<name>(?i){d})\d*[[:alpha:]&&[a-m{a}]]?$");
        let hir = regex_syntax::parse(&pattern).unwrap();
        printed += hir.to_string().len();
        literals += Extractor::new().limit_total(16).extract(&hir).len().unwrap_or(0);
    }
    println!("{printed} {literals}");
}
