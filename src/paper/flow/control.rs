//! Branches and loops. As in the paper, a condition is ignored: either way can be taken.

use super::lex::{Kind, Parsed, Token};
use super::parse::Parser;
use super::terms::MAX_NESTING;

const ENDS: [&str; 7] = ["end", "endif", "fi", "endwhile", "od", "done", "wend"];
const ELSE_IF: [&str; 3] = ["elif", "elsif", "elseif"];

/// What the body of a branch or a loop still needs.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Body {
    Closed,
    /// It began on the line of its `then` or `do`, and may have an `end`.
    OneLine,
    NeedsEnd,
}

impl Parser<'_> {
    /// Whether what comes next ends a run of statements.
    pub(super) fn is_closed(&self) -> bool {
        let next = self.terms.tokens.peek();
        next.kind == Kind::End
            || next.symbol == "}"
            || self.is_word(0, &ENDS)
            || self.is_word(0, &ELSE_IF)
            || self.is_word(0, &["else", "until"])
    }

    /// Reads a statement that has others in it, and returns whether one comes next.
    pub(super) fn compound(&mut self) -> Parsed<bool> {
        let first = self.terms.tokens.peek();
        let read: fn(&mut Self, Token<'_>) -> Parsed<()> = match () {
            _ if first.symbol == "{" || self.is_word(0, &["begin"]) => Self::group,
            _ if self.is_word(0, &["if", "iffalse", "iftrue", "ifz"]) => Self::branch,
            _ if self.is_word(0, &["while", "for"]) => Self::tested_first,
            _ if self.is_word(0, &["do", "repeat"]) => Self::tested_last,
            _ => return Ok(false),
        };
        self.nested(read).map(|()| true)
    }

    fn nested(&mut self, read: fn(&mut Self, Token<'_>) -> Parsed<()>) -> Parsed<()> {
        let first = self.terms.tokens.advance();
        if self.depth == MAX_NESTING {
            return Err(first
                .error(format!("statements are nested deeper than the limit of {MAX_NESTING}")));
        }
        self.depth += 1;
        read(self, first)?;
        self.depth -= 1;
        Ok(())
    }

    fn group(&mut self, first: Token<'_>) -> Parsed<()> {
        self.sequence(false)?;
        let is_closed = match first.symbol {
            "{" => self.terms.tokens.take(&["}"]).is_some(),
            _ => self.take_word(&["end"]),
        };
        is_closed
            .then_some(())
            .ok_or_else(|| unclosed(first, if first.symbol == "{" { "}" } else { "end" }))
    }

    /// Moves past a condition, up to what begins the body or, if there is none, to its own end.
    fn condition(&mut self, has_body: bool) -> Parsed<()> {
        let tokens = &self.terms.tokens;
        let goes_on = |next: Token<'_>| {
            next.spells(&["and", "or"]) || !matches!(next.symbol, "" | "{" | ";" | "}" | "+" | "-")
        };
        let whole = tokens.closing().filter(|&end| !goes_on(tokens.ahead(end + 1)));
        let is_step = |steps: usize| {
            matches!(
                (tokens.ahead(steps).symbol, tokens.ahead(steps + 1).symbol),
                ("+", "+") | ("-", "-")
            )
        };
        let whole = whole
            .filter(|&end| !matches!(tokens.ahead(end + 1).symbol, "+" | "-") || is_step(end + 1));
        let ends = |steps: usize| {
            let token = tokens.ahead(steps);
            matches!(token.kind, Kind::LineEnd | Kind::End)
                || matches!(token.symbol, "{" | "}" | ";" | ":")
                || token.spells(&["then", "do", "goto"])
                || token.spells(&["go"]) && tokens.ahead(steps + 1).spells(&["to"])
        };
        let length =
            whole.map_or_else(|| (0..).take_while(|&steps| !ends(steps)).count(), |end| end + 1);
        if length == 0 {
            return Err(tokens.expected_as("a condition", "write `*` for one that is unknown"));
        }
        self.ignore(length)?;
        let (tokens, blank) = (&self.terms.tokens, self.terms.tokens.blank());
        let has_opener = tokens.ahead(blank).symbol == "{"
            || self.is_word(blank, &["then", "do", "begin"])
            || blank == 0 && self.is_word(0, &["goto", "go"]);
        if has_body && whole.is_none() && !has_opener {
            return Err(tokens.expected_as(
                "`then`, `do`, `goto` or `{`",
                "write `if c then … end`, `while c do … end` or `if (c) { … }`",
            ));
        }
        Ok(())
    }

    /// Moves past `length` tokens, which must change no variable.
    fn ignore(&mut self, length: usize) -> Parsed<()> {
        for _ in 0..length {
            let token = self.terms.tokens.peek();
            if token.symbol == ":=" || self.step().is_some() {
                return Err(token.error(
                    "a condition is ignored, so it cannot assign; make that a statement of its own"
                        .into(),
                ));
            }
            self.terms.mention(token);
            self.terms.tokens.skip(1);
        }
        Ok(())
    }

    /// `within` is the form of the part before, for an `else`.
    fn body(&mut self, within: Option<Body>) -> Parsed<Body> {
        let blank = self.terms.tokens.blank();
        let has_word = within.is_none()
            && self.is_word(blank, &["then", "do"])
            && (blank == 0
                || self.terms.tokens.last().symbol != ")"
                || self.is_word(blank, &["then"]));
        let is_worded = has_word || within.is_some_and(|body| body != Body::Closed);
        self.terms.tokens.skip(if has_word { blank + 1 } else { 0 });
        let blank = self.terms.tokens.blank();
        let is_group =
            self.terms.tokens.ahead(blank).symbol == "{" || self.is_word(blank, &["begin"]);
        if is_worded && (!is_group || within == Some(Body::NeedsEnd)) {
            let one_line = blank == 0 && within != Some(Body::NeedsEnd);
            self.sequence(one_line)?;
            return Ok(if one_line { Body::OneLine } else { Body::NeedsEnd });
        }
        self.terms.tokens.skip(blank);
        if self.terms.tokens.peek().symbol != ";" {
            self.statement()?;
        }
        Ok(Body::Closed)
    }

    fn close(&mut self, first: Token<'_>, body: Body) -> Parsed<()> {
        if body != Body::Closed && self.take_word(&ENDS) {
            self.take_word(&[first.text]);
        } else if body == Body::NeedsEnd {
            return Err(unclosed(first, "end"));
        }
        Ok(())
    }

    /// Moves up to one of `words`, if that follows at once, after a `;` or on a later line.
    fn leads_to(&mut self, words: &[&str], body: Body) -> bool {
        let tokens = &self.terms.tokens;
        let gap = (0..)
            .take_while(|&steps| {
                tokens.ahead(steps).kind == Kind::LineEnd
                    || steps == 0 && body == Body::Closed && tokens.peek().symbol == ";"
            })
            .count();
        self.is_word(gap, words).then(|| self.terms.tokens.skip(gap)).is_some()
    }

    fn branch(&mut self, first: Token<'_>) -> Parsed<()> {
        let (mut ends, mut fork) = (Vec::new(), self.current());
        let mut body = loop {
            self.condition(true)?;
            self.open(&[fork]);
            let body = self.body(None)?;
            ends.push(self.current());
            if !self.leads_to(&ELSE_IF, body) {
                break body;
            }
            self.terms.tokens.skip(1);
        };
        if self.owns_else(body) {
            self.terms.tokens.skip(1);
            self.open(&[fork]);
            body = self.body(Some(body))?;
            fork = self.current();
        }
        self.close(first, body)?;
        ends.push(fork);
        self.open(&ends);
        Ok(())
    }

    /// An `else` that stands alone on a later line belongs to a branch of several lines, if one is open.
    fn owns_else(&mut self, body: Body) -> bool {
        let (tokens, blank) = (&self.terms.tokens, self.terms.tokens.blank());
        let is_alone = blank > 0 && tokens.ahead(blank + 1).kind == Kind::LineEnd;
        let is_outers = is_alone
            && self.depth > 1
            && (body == Body::OneLine
                || body == Body::Closed
                    && tokens.last().symbol != "}"
                    && !tokens.last().spells(&["end"]));
        !is_outers && self.leads_to(&["else"], body)
    }

    fn tested_first(&mut self, first: Token<'_>) -> Parsed<()> {
        let is_counted = first.spells(&["for"]);
        let part = |parser: &mut Self, end: &str| {
            if parser.terms.tokens.peek().symbol != end {
                parser.simple()?;
            }
            parser.symbol(end)
        };
        if is_counted {
            self.symbol("(")?;
            part(self, ";")?;
        }
        let header = self.open(&[self.current()]);
        // The step is written before the body, and runs after it.
        let again = self.open(&[]);
        if is_counted {
            let tokens = &self.terms.tokens;
            self.ignore(
                (0..)
                    .map(|steps| tokens.ahead(steps))
                    .take_while(|it| {
                        it.symbol != ";" && it.kind != Kind::LineEnd && it.kind != Kind::End
                    })
                    .count(),
            )?;
            self.symbol(";")?;
            part(self, ")")?;
        } else {
            self.condition(true)?;
        }
        self.link(self.current(), header);
        self.open(&[header]);
        self.loops.push([vec![header], Vec::new()]);
        let body = self.body(None)?;
        self.close(first, body)?;
        self.end_loop(again);
        Ok(())
    }

    fn symbol(&mut self, symbol: &str) -> Parsed<()> {
        let tokens = &mut self.terms.tokens;
        tokens.take(&[symbol]).map(drop).ok_or_else(|| {
            tokens.expected_as(&format!("`{symbol}`"), "write `for (i = 0; i < n; i++) { … }`")
        })
    }

    fn tested_last(&mut self, first: Token<'_>) -> Parsed<()> {
        let header = self.open(&[self.current()]);
        let test = self.open(&[]);
        self.link(test, header);
        self.open(&[header]);
        self.loops.push([vec![test], Vec::new()]);
        let word = if first.spells(&["do"]) {
            self.body(Some(Body::Closed))?;
            "while"
        } else {
            self.sequence(false)?;
            "until"
        };
        if !self.leads_to(&[word], Body::Closed) {
            return Err(first.error(format!(
                "this `{}` has no `{word}`; write `do {{ … }} while (c)` or `repeat … until c`",
                first.text
            )));
        }
        self.terms.tokens.skip(1);
        self.condition(false)?;
        self.end_loop(test);
        Ok(())
    }

    /// Leads the body and each `continue` to `again`, and opens the block after the loop.
    fn end_loop(&mut self, again: usize) {
        let [exits, repeats] = self.loops.pop().expect("a loop is open");
        repeats.into_iter().chain([self.current()]).for_each(|from| self.link(from, again));
        self.open(&exits);
    }
}

fn unclosed(first: Token<'_>, closer: &str) -> super::ParseError {
    first.error(format!("this `{}` is never closed; its `{closer}` is missing", first.text))
}
