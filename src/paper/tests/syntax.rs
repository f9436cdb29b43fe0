//! The `.flow` parser: its grammar, its errors and a mutation fuzzer.

use fastrand::Rng;

use super::random_program;
use crate::api::tests::{assert_exercised, for_each_seed};
use crate::paper::Program;

/// The left side of `assert TERM == 0`, printed back.
fn reprinted(term: &str) -> String {
    let program = Program::parse(&format!("assert {term} == 0")).unwrap();
    program.universe.display(program.assertions[0].0.sides[0])
}

#[test]
fn terms_group_as_in_arithmetic() {
    assert_eq!(reprinted("a - b - c*d / e"), "(a - b) - ((c * d) / e)");
    assert_eq!(reprinted("((a)) * (b+f(c,g(d)))"), "a * (b + f(c, g(d)))");
    assert_eq!(reprinted("f(007, -0, a -1, a - -01)"), "f(7, 0, a - 1, a - -1)");
}

#[test]
fn a_long_term_is_neither_recursed_on_nor_printed_in_full() {
    let printed = reprinted(&("a + ".repeat(100_000) + "b"));
    assert!(printed.contains("(... + a)") && printed.ends_with(" + b") && printed.len() < 200);
}

#[test]
fn an_error_has_a_place_and_a_cause() {
    // `^` marks the place.
    let cases = [
        ("x =^ ", "expected a term, found the end of the line"),
        ("x = 1\r\ny ^== 2\r\n", "expected `=` or `:`, found `==`"),
        ("x = (a + b^ # )", "expected `)`, found the end of the line"),
        ("x = f(a ^b)", "expected `,` or `)`, found `b`"),
        ("x = * ^y", "expected the end of the line, found `y`"),
        ("é = ^1x", "expected a term, found `1x`"),
        ("x = -^y", "expected an integer after the sign, found `y`"),
        ("x = ^goto", "expected a term, found the keyword `goto`"),
        ("assert x ^= y", "expected `==` or `!=`, found `=`"),
        ("^7 = x", "expected an assignment, a label, `goto` or `assert`, found `7`"),
        ("l:\ngoto l, ^m", "there is no label `m`"),
        ("l:\n\n^l:", "the label `l` is already on line 1"),
    ];
    for (marked, message) in cases {
        let error = Program::parse(&marked.replace('^', "")).unwrap_err();
        assert_eq!((Some(error.offset), &*error.message), (marked.find('^'), message));
    }
}

#[test]
fn nesting_has_a_limit() {
    let nested =
        |depth| Program::parse(&format!("x = {}a{}", "f(".repeat(depth), ")".repeat(depth)));
    assert!(nested(200).is_ok());
    assert!(nested(201).unwrap_err().message.ends_with("the limit of 200"));
}

fn mutate(rng: &mut Rng, text: &mut Vec<u8>) {
    const SNIPPETS: [&str; 18] = [
        "(",
        ")",
        ",",
        ":",
        "=",
        "*",
        "-",
        "#",
        "\n",
        "\r\n",
        "\t",
        "\0",
        "\u{feff}",
        "λ",
        "goto l0\n",
        "assert ",
        "\nassert x == f(y)\n",
        "99999999999999999999999",
    ];
    let start = rng.usize(..=text.len());
    let span = start..text.len().min(start + rng.usize(..12));
    let inserted = match rng.u8(..6) {
        0 => return drop(text.drain(span)),
        1 => return text.truncate(start),
        2 => vec![rng.u8(..)],
        3 => text[span].repeat([1, 2, 300][rng.usize(..3)]),
        _ => SNIPPETS[rng.usize(..SNIPPETS.len())].into(),
    };
    let at = if rng.bool() { start } else { rng.usize(..=text.len()) };
    text.splice(at..at, inserted);
}

#[test]
fn any_text_gives_a_program_or_a_located_error() {
    let (mut accepted, mut refused) = (0, 0);
    for_each_seed(3000, |rng| {
        let mut bytes = random_program(rng).into_bytes();
        (0..rng.usize(1..4)).for_each(|_| mutate(rng, &mut bytes));
        let text = String::from_utf8_lossy(&bytes);
        match Program::parse(&text) {
            Ok(Program { framework, mut universe, .. }) => {
                if framework.points().len() < 50 && text.len() < 1000 {
                    let fixpoint = framework.maximum_fixpoint(&mut universe).unwrap();
                    assert_eq!(
                        framework.solve_sparsely(&mut universe).unwrap().0,
                        fixpoint,
                        "{text}"
                    );
                }
                accepted += 1;
            }
            Err(error) => {
                assert_eq!(text[..error.offset].matches('\n').count() + 1, error.line, "{text}");
                assert!(!error.message.contains(char::is_control), "{text}");
                refused += 1;
            }
        }
    });
    assert_exercised("texts accepted", accepted);
    assert_exercised("texts refused", refused);
}
