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
    assert_eq!(reprinted("-a % b --1 << -(c + 1) & d"), "(((-a % b) - -1) << -(c + 1)) & d");
}

/// What each variable of `text` is equivalent to at its end.
fn classes_at_end(text: &str) -> Vec<bool> {
    let mut program = Program::parse(&format!("{text}\nthe_end:"))
        .unwrap_or_else(|error| panic!("{text}\n{error}"));
    let sides =
        ["x", "y", "a", "b", "1", "2", "a + b", "a + 1", "a - 1", "a * b", "x + 1", "y + 1"];
    let terms = sides.map(|side| {
        let words: Vec<&str> = side.split(' ').collect();
        let leaves: Vec<_> = words
            .iter()
            .step_by(2)
            .map(|&it| {
                if it.parse::<u8>().is_ok() {
                    program.universe.constant(it)
                } else {
                    program.universe.variable(it).into()
                }
            })
            .collect();
        words.get(1).map_or(leaves[0], |operator| program.universe.apply(operator, &leaves))
    });
    let Some(end) = program.point("the_end") else { return Vec::new() };
    let congruence =
        program.framework.maximum_fixpoint(&mut program.universe).unwrap().swap_remove(end);
    terms
        .iter()
        .flat_map(|&left| terms.map(|right| congruence.relates(&mut program.universe, left, right)))
        .collect()
}

#[test]
fn textbook_notation_means_what_the_plain_one_does() {
    let branch = "goto l, r\nl: x = a\ny = a + 1\ngoto j\nr: x = b\ny = b + 1\nj:";
    let optional = "x = a\ny = a\ngoto l, j\nl: x = b\nj: b = 2";
    let looping = "x = a\ny = a\nh: goto l, j\nl: x = x + 1\ny = y + 1\ngoto h\nj: b = 2";
    let at_least_once = "h: x = 1\ny = y + 1\ngoto h, j\nj:";
    let groups: [&[&str]; 11] = [
        &[
            "x = a + b",
            "x := a + b;",
            "x ← a + b // sum",
            "x <- a + b /* the\nsum */",
            "x = a; x += b; skip",
            "10: x = a + b",
            "(1) x = a + b",
            "1. x = a + b; print(x)",
        ],
        &["x = a * b\ny = a - 1", "x = a × b; y = a − 1", "x = a · b; y = a; y--"],
        &["y = a + 1", "y = a; y++", "y = a; ++y", "y' = a; y'' = y' + 1; y' = y' + 1; y = y''"],
        &["y = x\nx = *", "y = x; read(x)", "y = x; READ x", "y = x; x = read()", "y = x; x := ?"],
        &[
            branch,
            "if (*) { x = a; y = a + 1; } else { x = b; y = b + 1; }",
            "if (a < b)\n{\nx = a; y = a + 1\n}\nelse\n{\nx = b; y = b + 1\n}",
            "if a < b then x = a; y = a + 1 else x = b; y = b + 1 fi",
            "IF * THEN\nx = a\ny = a + 1\nELSE\nx = b\ny = b + 1\nEND IF",
            "if a ≠ b GOTO 4\nx = a; y = a + 1; goto (05)\n4: x = b; y = b + 1\n5:",
            "if * then begin x = a; y = a + 1 end else begin x = b; y = b + 1 end",
            "if * then\nx = a; y = a + 1\nelif * then\nreturn x\nelse\nx = b; y = b + 1\nend",
            "if * then\nx = a; y = a + 1\nif * goto j\nelse\nx = b; y = b + 1\nend\nj:",
        ],
        &[
            optional,
            "x = a; y = a; if (x) x = b; b = 2",
            "x = a; y = a\nif (x) && (y) then x = b\nb = 2",
            "x = a; y = a\nif (x)\n  x = b;\nb = 2",
        ],
        &[
            looping,
            "x = a; y = a; while (x < 10) { x++; y++; } b = 2",
            "x = a; y = a; while * do x++; y++ end; b = 2",
            "x = a; y = a\nwhile * do\nx++\ny++\nod\nb = 2",
            "y = a; for (x = a; x < n; x++) { y++; if (*) continue; } b = 2",
        ],
        &[
            at_least_once,
            "do { x = 1; y++ } while (y < 9);",
            "repeat\nx = 1; y++\nuntil y > 9",
            "repeat x = 1; y++; if (*) break; until *",
        ],
        &["goto l\nl: goto l", "return", "return x + 1;", "halt"],
        &[
            "x = a\ny = 1",
            "if = a\nx = if\nskip: end = 1\ny = end\ngoto else\nelse:",
            "GOTO = a; do: x = GOTO; read = 1; y = read",
        ],
        &["x = *\ny = x", "x = -a; y = -a; assert(x ≅ y); assert (x) ≠ a % b"],
    ];
    let meanings = groups.map(|group| classes_at_end(group[0]));
    for (group, meaning) in groups.iter().zip(&meanings) {
        assert_eq!(meanings.iter().filter(|&other| other == meaning).count(), 1, "{}", group[0]);
        group.iter().for_each(|text| assert_eq!(classes_at_end(text), *meaning, "{text}"));
    }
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
        (
            "x = 1\r\ny ^== 2\r\n",
            "expected `=` or `:`, found `==`; to test two terms, begin the line with `assert`",
        ),
        ("x = (a + b^ # )", "expected `)`, found the end of the line"),
        ("x = f(a ^b)", "expected `,` or `)`, found `b`"),
        ("x = * ^y", "expected the end of the line, found `y`; put `;` between two statements"),
        (
            "é = ^1x",
            "expected a term, found `1x`; a number is a decimal integer, and a product needs its `*`",
        ),
        (
            "x = a^[i]",
            "expected the end of the line, found `[`; write an element of an array as `index(a, i)`",
        ),
        (
            "int ^x = 1",
            "expected `=` or `:`, found `x`; a variable needs no declaration: write `x = 1`",
        ),
        (
            "x = ^*p",
            "expected a term, found `*`; there are no pointers: write `x = *` for a value that is unknown",
        ),
        (
            "if x < 1^:\n  y = 2",
            "expected `then`, `do`, `goto` or `{`, found `:`; write `if c then … end`, `while c do … end` or `if (c) { … }`",
        ),
        ("^while * do\n  x = 1", "this `while` is never closed; its `end` is missing"),
        ("if (*) ^{ x = 1", "this `{` is never closed; its `}` is missing"),
        (
            "while (i^++ < n) {}",
            "a condition is ignored, so it cannot assign; make that a statement of its own",
        ),
        ("^break", "`break` is in no loop; use `goto` and a label"),
        ("x = 1 ^/* y", "expected the end of the line, found a comment that is never closed"),
        ("x = ^goto", "expected a term, found the keyword `goto`"),
        (
            "assert x ^= y",
            "expected `==` or `!=`, found `=`; an assertion says whether two terms are equivalent",
        ),
        ("^7 = x", "expected an assignment, a label or another statement, found `7`"),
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
    for opening in ["{", "if (*) ", "while * do ", "x = -"] {
        let text = if opening == "x = -" {
            "x = ".to_owned() + &"-".repeat(100_000)
        } else {
            opening.repeat(100_000)
        };
        assert!(Program::parse(&text).unwrap_err().message.ends_with("the limit of 200"));
    }
    assert!(nested(201).unwrap_err().message.ends_with("the limit of 200"));
}

fn mutate(rng: &mut Rng, text: &mut Vec<u8>) {
    const SNIPPETS: [&str; 30] = [
        "{",
        "}",
        ";",
        "if (*) ",
        "while * do ",
        " else ",
        "\nend\n",
        "/*",
        "*/",
        "repeat ",
        "for (;;) ",
        "break;",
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
