//! The tokens of one line.

const SYMBOLS: [&str; 11] = ["==", "!=", "=", "+", "-", "*", "/", "(", ")", ",", ":"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    Keyword,
    Integer,
    Symbol,
    /// Something that is no token.
    Stray,
    /// The end of the line, or the start of a comment.
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    pub(super) text: &'a str,
    /// In bytes, from the start of the program.
    pub(super) offset: usize,
}

/// Splits `line`, which starts at `offset`. The last token is [`Kind::End`].
pub(super) fn tokens(line: &str, offset: usize) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    let mut rest = line.split('#').next().unwrap_or_default().trim_end();
    let end = offset + rest.len();
    loop {
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        let (kind, length) = first_token(rest);
        tokens.push(Token { kind, text: &rest[..length], offset: end - rest.len() });
        if kind == Kind::End {
            return tokens;
        }
        rest = &rest[length..];
    }
}

fn first_token(text: &str) -> (Kind, usize) {
    let Some(first) = text.chars().next() else { return (Kind::End, 0) };
    if let Some(symbol) = SYMBOLS.iter().find(|&symbol| text.starts_with(symbol)) {
        return (Kind::Symbol, symbol.len());
    }
    let in_word = |c: char| c.is_alphanumeric() || c == '_' || c == '.';
    let word = text.split(|c| !in_word(c)).next().unwrap_or_default();
    let kind = match word {
        "" => return (Kind::Stray, first.len_utf8()),
        "goto" | "assert" => Kind::Keyword,
        _ if word.bytes().all(|byte| byte.is_ascii_digit()) => Kind::Integer,
        _ if first.is_alphabetic() || first == '_' => Kind::Name,
        _ => Kind::Stray,
    };
    (kind, word.len())
}
