//! The terms of the `.flow` language, and the names that a program uses.

use rustc_hash::FxHashSet;

use super::lex::{Kind, Parsed, Token, Tokens};
use crate::paper::{Term, Universe, Variable};

/// How deep terms and statements may nest, which bounds the parser's recursion.
pub(super) const MAX_NESTING: usize = 200;
/// The binary operators, from the loosest to the tightest, as in C.
const LEVELS: [&[&str]; 10] = [
    &["||"],
    &["&&"],
    &["==", "!="],
    &["|"],
    &["^"],
    &["&"],
    &["<", "<=", ">", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];
/// The first level whose operators can stand in a side of an assertion.
pub(super) const SIDE: usize = 3;

pub(super) struct Terms<'a> {
    pub(super) universe: &'a mut Universe,
    pub(super) tokens: Tokens<'a>,
    pub(super) in_assertion: bool,
    /// The names that stand outside assertions, and each use of a name within one.
    outside: FxHashSet<&'a str>,
    asserted: Vec<Token<'a>>,
    phis: Vec<usize>,
}

impl<'a> Terms<'a> {
    pub(super) fn new(universe: &'a mut Universe, text: &'a str) -> Self {
        let (outside, asserted, phis) = Default::default();
        Self { universe, tokens: Tokens::new(text), in_assertion: false, outside, asserted, phis }
    }

    /// What is likely to be a mistake, each with its line.
    pub(super) fn warnings(mut self) -> Vec<(usize, String)> {
        let lonely = self.asserted.iter().filter(|name| self.outside.insert(name.text));
        let mut warnings: Vec<_> = lonely
            .map(|name| (name.line, format!("`{}` appears only in assertions, so nothing is known of it; is it misspelt?", name.text)))
            .collect();
        self.phis.dedup();
        let phi =
            "`phi` is an ordinary operator here; for a join, assign to one variable on each path";
        warnings.extend(self.phis.iter().map(|&line| (line, phi.to_owned())));
        warnings
    }

    pub(super) fn mention(&mut self, name: Token<'a>) {
        if self.in_assertion {
            self.asserted.push(name);
        } else {
            self.outside.insert(name.text);
        }
    }

    pub(super) fn variable(&mut self, role: &str) -> Parsed<Variable> {
        if self.tokens.peek().kind != Kind::Name {
            return Err(self.tokens.expected(role));
        }
        let name = self.tokens.advance();
        self.mention(name);
        Ok(self.universe.variable(name.text))
    }

    /// A term whose operators outside parentheses are of `level` or tighter. All group from the left.
    pub(super) fn term(&mut self, level: usize, depth: usize) -> Parsed<Term> {
        let mut operands = vec![self.factor(depth)?];
        let mut operators: Vec<(usize, &str)> = Vec::new();
        loop {
            let symbol = self.tokens.peek().symbol;
            let next =
                LEVELS.iter().position(|it| it.contains(&symbol)).filter(|&own| own >= level);
            while let Some((_, operator)) =
                operators.pop_if(|&mut (own, _)| next.is_none_or(|next| own >= next))
            {
                let pair = operands.split_off(operands.len() - 2);
                operands.push(self.universe.apply(operator, &pair));
            }
            let Some(next) = next else { return Ok(operands[0]) };
            self.tokens.skip(1);
            operators.push((next, symbol));
            operands.push(self.factor(depth)?);
        }
    }

    fn factor(&mut self, depth: usize) -> Parsed<Term> {
        let first = self.tokens.peek();
        let is_negative = first.symbol == "-" && self.tokens.ahead(1).kind == Kind::Integer;
        if is_negative || first.kind == Kind::Integer {
            self.tokens.skip(is_negative.into());
            let name = match self.tokens.advance().text.trim_start_matches('0') {
                "" => "0".to_owned(),
                digits => format!("{}{digits}", if is_negative { "-" } else { "" }),
            };
            return Ok(self.universe.constant(&name));
        }
        match (first.symbol, first.kind, self.tokens.ahead(1).symbol) {
            ("(", ..) => Ok(self.parenthesized(depth, false)?[0]),
            (sign @ ("-" | "!"), ..) => {
                self.descend(depth, "signs")?;
                let operand = self.factor(depth + 1)?;
                Ok(self.universe.apply(sign, &[operand]))
            }
            ("*" | "&", ..) if self.tokens.ahead(1).kind == Kind::Name => {
                Err(self.tokens.expected_as(
                    "a term",
                    "there are no pointers: write `x = *` for a value that is unknown",
                ))
            }
            (_, Kind::Name, "(") => {
                if self.tokens.ahead(2).symbol == ")" {
                    self.tokens.skip(2);
                    return Err(self
                        .tokens
                        .expected_as("a term", "write `x = *` for a value that is unknown"));
                }
                self.tokens.skip(1);
                self.mention(first);
                self.phis.extend(
                    (first.spells(&["phi"]) || ["φ", "Φ", "ϕ"].contains(&first.text))
                        .then_some(first.line),
                );
                let operands = self.parenthesized(depth, true)?;
                Ok(self.universe.apply(first.text, &operands))
            }
            _ => Ok(self.variable("a term")?.into()),
        }
    }

    /// Moves past a token that opens one more level.
    fn descend(&mut self, depth: usize, what: &str) -> Parsed<()> {
        let token = self.tokens.advance();
        if depth >= MAX_NESTING {
            return Err(
                token.error(format!("{what} are nested deeper than the limit of {MAX_NESTING}"))
            );
        }
        Ok(())
    }

    pub(super) fn parenthesized(&mut self, depth: usize, is_list: bool) -> Parsed<Vec<Term>> {
        self.descend(depth, "parentheses")?;
        let mut terms = vec![self.term(0, depth + 1)?];
        while is_list && self.tokens.take(&[","]).is_some() {
            terms.push(self.term(0, depth + 1)?);
        }
        self.tokens
            .take(&[")"])
            .ok_or_else(|| self.tokens.expected(if is_list { "`,` or `)`" } else { "`)`" }))?;
        Ok(terms)
    }
}
