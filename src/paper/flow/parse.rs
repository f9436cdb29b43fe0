//! The `.flow` language.
//!
//! ```text
//! line      = { name ":" } [ statement ] [ "#" comment ]
//! statement = name "=" ( "*" | term ) | "goto" name { "," name } | "assert" term ( "==" | "!=" ) term
//! term      = product { ( "+" | "-" ) product }
//! product   = factor { ( "*" | "/" ) factor }
//! factor    = [ "-" ] integer | name | name "(" term { "," term } ")" | "(" term ")"
//! ```

use rustc_hash::FxHashMap;

use super::lex::{Kind, Token, tokens};
use super::{Assertion, Block, ParseError, Statement};
use crate::paper::{Term, Universe};

/// How deep parentheses may nest, which bounds the parser's recursion.
const MAX_NESTING: usize = 200;

type Parsed<T> = Result<T, ParseError>;

pub(super) fn parse(universe: &mut Universe, text: &str) -> Parsed<Vec<Block>> {
    let mut parser = Parser {
        universe,
        text,
        line: 0,
        tokens: Vec::new(),
        next: 0,
        blocks: vec![Block::default()],
        labels: FxHashMap::default(),
        jumps: Vec::new(),
    };
    let mut offset = 0;
    for line in text.split('\n') {
        (parser.line, parser.tokens, parser.next) = (parser.line + 1, tokens(line, offset), 0);
        parser.line()?;
        offset += line.len() + 1;
    }
    for (block, line, target) in parser.jumps {
        let Some(&(to, _)) = parser.labels.get(target.text) else {
            let message = format!("there is no label `{}`", target.text);
            return Err(ParseError { line, offset: target.offset, message });
        };
        parser.blocks[block].successors.push(to);
    }
    Ok(parser.blocks)
}

struct Parser<'a> {
    universe: &'a mut Universe,
    text: &'a str,
    line: usize,
    tokens: Vec<Token<'a>>,
    next: usize,
    /// The last is being filled.
    blocks: Vec<Block>,
    /// The block and the line of each label.
    labels: FxHashMap<&'a str, (u32, usize)>,
    /// The block and the line of each target of a `goto`.
    jumps: Vec<(usize, usize, Token<'a>)>,
}

impl<'a> Parser<'a> {
    fn line(&mut self) -> Parsed<()> {
        while self.peek().kind == Kind::Name && self.tokens[self.next + 1].text == ":" {
            self.label()?;
        }
        if self.peek().kind == Kind::End {
            return Ok(());
        }
        if self.take(&["goto"]).is_some() {
            self.goto()?;
        } else {
            let statement = match self.take(&["assert"]) {
                Some(_) => self.assertion()?,
                None => self.assignment()?,
            };
            let last = self.blocks.len() - 1;
            self.blocks[last].statements.push((Some(self.line), statement));
        }
        match self.peek().kind {
            Kind::End => Ok(()),
            _ => Err(self.expected("the end of the line")),
        }
    }

    fn label(&mut self) -> Parsed<()> {
        let (name, block) = (self.peek().text, self.blocks.len());
        if let Some((_, first)) = self.labels.insert(name, (block as u32, self.line)) {
            return Err(self.error(format!("the label `{name}` is already on line {first}")));
        }
        self.next += 2;
        self.blocks[block - 1].successors.push(block as u32);
        self.blocks.push(Block { label: Some(name.to_owned()), ..Block::default() });
        Ok(())
    }

    fn goto(&mut self) -> Parsed<()> {
        loop {
            let target = self.name("a label")?;
            self.jumps.push((self.blocks.len() - 1, self.line, target));
            if self.take(&[","]).is_none() {
                self.blocks.push(Block::default());
                return Ok(());
            }
        }
    }

    fn assignment(&mut self) -> Parsed<Statement> {
        let name = self.name("an assignment, a label, `goto` or `assert`")?;
        let variable = self.universe.variable(name.text);
        self.take(&["="]).ok_or_else(|| self.expected("`=` or `:`"))?;
        Ok(match self.take(&["*"]) {
            Some(_) => Statement::Unknown(variable),
            None => Statement::Assign(vec![(variable, self.term(0)?)]),
        })
    }

    fn assertion(&mut self) -> Parsed<Statement> {
        let start = self.peek().offset;
        let left = self.term(0)?;
        let relation = self.take(&["==", "!="]).ok_or_else(|| self.expected("`==` or `!=`"))?;
        let sides = [left, self.term(0)?];
        let text = self.text[start..self.peek().offset].to_owned();
        Ok(Statement::Assert(Assertion {
            line: self.line,
            text,
            sides,
            congruent: relation == "==",
        }))
    }

    fn term(&mut self, depth: usize) -> Parsed<Term> {
        self.chain(&["+", "-"], |parser| parser.chain(&["*", "/"], |parser| parser.factor(depth)))
    }

    /// Operands joined by `operators`, grouped from the left.
    fn chain(
        &mut self,
        operators: &[&str],
        operand: impl Fn(&mut Self) -> Parsed<Term>,
    ) -> Parsed<Term> {
        let mut term = operand(self)?;
        while let Some(operator) = self.take(operators) {
            let right = operand(self)?;
            term = self.universe.apply(operator, &[term, right]);
        }
        Ok(term)
    }

    fn factor(&mut self, depth: usize) -> Parsed<Term> {
        if self.peek().text == "(" {
            return Ok(self.parenthesized(depth, false)?[0]);
        }
        let negative = self.take(&["-"]).is_some();
        if self.peek().kind == Kind::Integer {
            let name = match self.peek().text.trim_start_matches('0') {
                "" => "0".to_owned(),
                digits => format!("{}{digits}", if negative { "-" } else { "" }),
            };
            self.next += 1;
            return Ok(self.universe.constant(&name));
        }
        if negative {
            return Err(self.expected("an integer after the sign"));
        }
        let name = self.name("a term")?.text;
        if self.peek().text != "(" {
            return Ok(self.universe.variable(name).into());
        }
        let operands = self.parenthesized(depth, true)?;
        Ok(self.universe.apply(name, &operands))
    }

    fn parenthesized(&mut self, depth: usize, is_list: bool) -> Parsed<Vec<Term>> {
        if depth == MAX_NESTING {
            return Err(self
                .error(format!("parentheses are nested deeper than the limit of {MAX_NESTING}")));
        }
        self.next += 1;
        let mut terms = vec![self.term(depth + 1)?];
        while is_list && self.take(&[","]).is_some() {
            terms.push(self.term(depth + 1)?);
        }
        self.take(&[")"])
            .ok_or_else(|| self.expected(if is_list { "`,` or `)`" } else { "`)`" }))?;
        Ok(terms)
    }

    fn name(&mut self, role: &str) -> Parsed<Token<'a>> {
        let token = self.peek();
        if token.kind != Kind::Name {
            return Err(self.expected(role));
        }
        self.next += 1;
        Ok(token)
    }

    fn peek(&self) -> Token<'a> {
        self.tokens[self.next]
    }

    /// Moves past the next token if it is one of `choices`.
    fn take(&mut self, choices: &[&str]) -> Option<&'a str> {
        let taken = Some(self.peek().text).filter(|text| choices.contains(text))?;
        self.next += 1;
        Some(taken)
    }

    fn expected(&self, what: &str) -> ParseError {
        let found = match self.peek() {
            Token { kind: Kind::End, .. } => "the end of the line".to_owned(),
            Token { kind: Kind::Keyword, text, .. } => format!("the keyword `{text}`"),
            Token { text: "\u{fffd}", .. } => "a byte that is not UTF-8".to_owned(),
            Token { text, .. } => format!("`{}`", text.escape_debug()),
        };
        self.error(format!("expected {what}, found {found}"))
    }

    fn error(&self, message: String) -> ParseError {
        ParseError { line: self.line, offset: self.peek().offset, message }
    }
}
