//! Searches text with a regular-expression interpreter.

mod sample;

fn main() {
    let text = sample::words(8000).join(" ");
    for pattern in [r"\b[aeiou]\w+[xyz]\b", r"(?i)(AB|CD|[M-P]{2,3})+", r"(\w+)\s+(q\w*)", "k.*?z"] {
        let regex = regex_lite::Regex::new(pattern).unwrap();
        let lengths = regex.captures_iter(&text).map(|found| found[0].len());
        println!("{pattern}: {}", lengths.sum::<usize>());
    }
}
