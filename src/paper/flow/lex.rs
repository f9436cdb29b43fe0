//! The tokens of a program, and a cursor over them.

use super::ParseError;

/// Each spelling with the symbol that it stands for. One that begins another comes after it.
#[rustfmt::skip]
const SYMBOLS: [(&str, &str); 45] = [
    ("==", "=="), ("≅", "=="), ("≡", "=="), ("!=", "!="), ("≠", "!="), ("≇", "!="), ("<>", "!="),
    (":=", ":="), ("←", ":="), ("≔", ":="), ("<=", "<="), ("≤", "<="), (">=", ">="), ("≥", ">="),
    ("<<", "<<"), (">>", ">>"), ("&&", "&&"), ("||", "||"), ("=", "="), ("<", "<"), (">", ">"),
    ("+", "+"), ("-", "-"), ("−", "-"), ("–", "-"), ("*", "*"), ("×", "*"), ("·", "*"), ("∗", "*"),
    ("/", "/"), ("÷", "/"), ("%", "%"), ("&", "&"), ("|", "|"), ("^", "^"), ("!", "!"), ("¬", "!"),
    ("?", "?"), ("(", "("), (")", ")"), ("{", "{"), ("}", "}"), (",", ","), (":", ":"), (";", ";"),
];

pub(super) type Parsed<T> = Result<T, ParseError>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    /// `goto` or `assert`. Every other word can be a name.
    Keyword,
    Integer,
    Symbol,
    /// Something that is no token.
    Stray,
    LineEnd,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    /// As it is written.
    pub(super) text: &'a str,
    /// For a symbol, its plain spelling. Otherwise empty.
    pub(super) symbol: &'static str,
    pub(super) line: usize,
    /// In bytes, from the start of the program.
    pub(super) offset: usize,
}

impl Token<'_> {
    pub(super) fn end(self) -> usize {
        self.offset + self.text.len()
    }

    /// Whether it is one of `words`, in capitals or not.
    pub(super) fn spells(self, words: &[&str]) -> bool {
        matches!(self.kind, Kind::Name | Kind::Keyword)
            && words.iter().any(|word| self.text.eq_ignore_ascii_case(word))
    }

    pub(super) fn error(self, message: String) -> ParseError {
        ParseError { line: self.line, offset: self.offset, message }
    }
}

pub(super) struct Tokens<'a> {
    /// The last is [`Kind::End`].
    all: Vec<Token<'a>>,
    next: usize,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let (mut all, mut rest, mut line) = (Vec::<Token<'a>>::new(), text, 1);
        loop {
            rest = rest
                .trim_start_matches(|c: char| c != '\n' && c.is_whitespace() || c == '\u{feff}');
            if let Some(length) = comment(rest) {
                line += rest[..length].matches('\n').count();
                rest = &rest[length..];
                continue;
            }
            let (kind, length, symbol) = first_token(rest);
            // The end of a line is shown where its last token ends.
            let before = all
                .last()
                .filter(|it| it.line == line && matches!(kind, Kind::LineEnd | Kind::End));
            let offset = before.map_or(text.len() - rest.len(), |it| it.end());
            all.push(Token { kind, text: &rest[..length], symbol, line, offset });
            (rest, line) = (&rest[length..], line + usize::from(kind == Kind::LineEnd));
            if kind == Kind::End {
                return Self { all, next: 0 };
            }
            // Searching for the end of each later comment would take quadratic time.
            if all[all.len() - 1].text == "/*" {
                rest = "";
            }
        }
    }

    pub(super) fn peek(&self) -> Token<'a> {
        self.ahead(0)
    }

    pub(super) fn ahead(&self, steps: usize) -> Token<'a> {
        self.all[(self.next + steps).min(self.all.len() - 1)]
    }

    pub(super) fn last(&self) -> Token<'a> {
        self.all[self.next.saturating_sub(1)]
    }

    pub(super) fn skip(&mut self, steps: usize) {
        self.next = (self.next + steps).min(self.all.len() - 1);
    }

    pub(super) fn advance(&mut self) -> Token<'a> {
        let token = self.peek();
        self.skip(1);
        token
    }

    /// Moves past the next token if it is one of `symbols`.
    pub(super) fn take(&mut self, symbols: &[&str]) -> Option<&'static str> {
        symbols.contains(&self.peek().symbol).then(|| self.advance().symbol)
    }

    /// How many line ends come next.
    pub(super) fn blank(&self) -> usize {
        (0..).take_while(|&steps| self.ahead(steps).kind == Kind::LineEnd).count()
    }

    /// How far ahead the `)` is that closes the `(` which comes next, if it is on the same line.
    pub(super) fn closing(&self) -> Option<usize> {
        let mut depth = 0_usize;
        let line = (0..)
            .map(|steps| self.ahead(steps))
            .take_while(|it| !matches!(it.kind, Kind::LineEnd | Kind::End));
        (self.peek().symbol == "(").then_some(())?;
        line.into_iter().position(|token| {
            depth = depth + usize::from(token.symbol == "(") - usize::from(token.symbol == ")");
            depth == 0
        })
    }

    pub(super) fn expected(&self, what: &str) -> ParseError {
        let found = match self.peek() {
            Token { kind: Kind::LineEnd | Kind::End, .. } => "the end of the line".to_owned(),
            Token { kind: Kind::Keyword, text, .. } => format!("the keyword `{text}`"),
            Token { text: "\u{fffd}", .. } => "a byte that is not UTF-8".to_owned(),
            Token { text: "/*", .. } => "a comment that is never closed".to_owned(),
            Token { text, .. } => format!("`{}`", text.escape_debug()),
        };
        let hint = match self.peek().text {
            "[" => "; write an element of an array as `index(a, i)`",
            "\"" => "; there are no strings",
            text if self.peek().kind == Kind::Stray
                && text.starts_with(|c: char| c.is_ascii_digit()) =>
            {
                "; a number is a decimal integer, and a product needs its `*`"
            }
            _ => "",
        };
        self.peek().error(format!("expected {what}, found {found}{hint}"))
    }

    /// As [`Self::expected`], with advice unless the token has its own.
    pub(super) fn expected_as(&self, what: &str, hint: &str) -> ParseError {
        let mut error = self.expected(what);
        if !error.message.contains("; ") {
            error.message += &format!("; {hint}");
        }
        error
    }
}

/// The length of the comment that `text` begins with.
fn comment(text: &str) -> Option<usize> {
    if text.starts_with('#') || text.starts_with("//") {
        return Some(text.find('\n').unwrap_or(text.len()));
    }
    Some(text.strip_prefix("/*")?.find("*/")? + "/**/".len())
}

fn first_token(text: &str) -> (Kind, usize, &'static str) {
    let Some(first) = text.chars().next() else { return (Kind::End, 0, "") };
    if text.starts_with("/*") {
        return (Kind::Stray, 2, "");
    }
    if let Some((spelling, symbol)) =
        SYMBOLS.iter().find(|(spelling, _)| text.starts_with(spelling))
    {
        return (Kind::Symbol, spelling.len(), symbol);
    }
    let in_word = |c: char| c.is_alphanumeric() || "_.'′’".contains(c);
    let word = text.split(|c| !in_word(c)).next().unwrap_or_default();
    let kind = match word {
        "" if first == '\n' => return (Kind::LineEnd, 1, ""),
        "" => return (Kind::Stray, first.len_utf8(), ""),
        "goto" | "assert" => Kind::Keyword,
        _ if word.bytes().all(|byte| byte.is_ascii_digit()) => Kind::Integer,
        _ if first.is_alphabetic() || first == '_' => Kind::Name,
        _ => Kind::Stray,
    };
    (kind, word.len(), "")
}
