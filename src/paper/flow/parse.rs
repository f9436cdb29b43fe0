//! The statements of the `.flow` language, which `docs/flow.md` describes.
//!
//! Only `goto` and `assert` are reserved. A statement that begins with any other word is a label
//! or an assignment if it reads as one, so `if = 1` and `end:` need no escape.

use rustc_hash::FxHashMap;

use super::lex::{Kind, Parsed, Token};
use super::terms::{SIDE, Terms};
use super::{Assertion, Block, Statement};
use crate::paper::Universe;

/// What may stand before `=` in `x += 1`.
const COMPOUND: [&str; 10] = ["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>"];
const TYPES: [&str; 9] =
    ["int", "integer", "var", "let", "long", "float", "double", "bool", "const"];

pub(super) struct Text {
    pub(super) blocks: Vec<Block>,
    /// Each with its line.
    pub(super) warnings: Vec<(usize, String)>,
}

pub(super) fn parse(universe: &mut Universe, text: &str) -> Parsed<Text> {
    let (labels, jumps, loops) = Default::default();
    let mut parser = Parser {
        terms: Terms::new(universe, text),
        text,
        blocks: vec![Block::default()],
        labels,
        jumps,
        loops,
        depth: 0,
    };
    parser.sequence(false)?;
    let stray = parser.terms.tokens.peek();
    if stray.kind != Kind::End {
        return Err(stray.error(format!("`{}` belongs to nothing; a body of several lines begins on the line after its `then` or `do`, or stands in braces", stray.text)));
    }
    for (block, name, target) in parser.jumps {
        let Some(&(to, _)) = parser.labels.get(name) else {
            return Err(target.error(format!("there is no label `{name}`")));
        };
        parser.blocks[block].successors.push(to as u32);
    }
    Ok(Text { blocks: parser.blocks, warnings: parser.terms.warnings() })
}

pub(super) struct Parser<'a> {
    pub(super) terms: Terms<'a>,
    text: &'a str,
    /// The last is being filled.
    blocks: Vec<Block>,
    /// The block and the line of each label.
    labels: FxHashMap<&'a str, (usize, usize)>,
    /// The block, the label and the token of each target of a `goto`.
    jumps: Vec<(usize, &'a str, Token<'a>)>,
    /// For each loop that is open, the blocks that end in `break`, and those that end in `continue`.
    pub(super) loops: Vec<[Vec<usize>; 2]>,
    pub(super) depth: usize,
}

/// The name of the label that `token` can be.
fn label_name(token: Token<'_>) -> Option<&str> {
    let digits = token.text.strip_suffix('.').unwrap_or(token.text);
    match token.kind {
        Kind::Name => Some(token.text),
        _ if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) => None,
        _ => Some(Some(digits.trim_start_matches('0')).filter(|it| !it.is_empty()).unwrap_or("0")),
    }
}

impl<'a> Parser<'a> {
    pub(super) fn current(&self) -> usize {
        self.blocks.len() - 1
    }

    /// Begins a block that these lead to.
    pub(super) fn open(&mut self, predecessors: &[usize]) -> usize {
        self.blocks.push(Block::default());
        predecessors.iter().for_each(|&from| self.link(from, self.current()));
        self.current()
    }

    pub(super) fn link(&mut self, from: usize, to: usize) {
        self.blocks[from].successors.push(to as u32);
    }

    fn push(&mut self, statement: Statement) {
        let (line, block) = (self.terms.tokens.last().line, self.current());
        self.blocks[block].statements.push((Some(line), statement));
    }

    /// Whether the token `steps` ahead is one of `words`, and begins neither a label nor an assignment.
    pub(super) fn is_word(&self, steps: usize, words: &[&str]) -> bool {
        let [word, second, third] = [0, 1, 2].map(|more| self.terms.tokens.ahead(steps + more));
        let assigns = matches!(second.symbol, "=" | ":=" | ":")
            || COMPOUND.contains(&second.symbol) && third.symbol == "="
            || matches!((second.symbol, third.symbol), ("+", "+") | ("-", "-") | ("<", "-"));
        word.spells(words) && (word.kind == Kind::Keyword || !assigns)
    }

    pub(super) fn take_word(&mut self, words: &[&str]) -> bool {
        self.is_word(0, words).then(|| self.terms.tokens.skip(1)).is_some()
    }

    /// Statements, up to something that closes them or, with `one_line`, to the end of the line.
    pub(super) fn sequence(&mut self, one_line: bool) -> Parsed<()> {
        loop {
            let next = self.terms.tokens.peek();
            if next.symbol == ";" || next.kind == Kind::LineEnd && !one_line {
                self.terms.tokens.skip(1);
            } else if next.kind == Kind::LineEnd || self.is_closed() {
                return Ok(());
            } else if !self.label()? {
                self.statement()?;
            }
        }
    }

    fn label(&mut self) -> Parsed<bool> {
        let [first, second, third] = [0, 1, 2].map(|steps| self.terms.tokens.ahead(steps));
        let (token, length) = match (first.kind, second.symbol) {
            (Kind::Name | Kind::Integer, ":") | (Kind::Integer, ")") => (first, 2),
            (Kind::Stray, _) => (first, 1),
            _ if first.symbol == "(" && second.kind == Kind::Integer && third.symbol == ")" => {
                (second, 3)
            }
            _ => return Ok(false),
        };
        let Some(name) = label_name(token) else { return Ok(false) };
        let block = self.open(&[self.current()]);
        if let Some((_, first)) = self.labels.insert(name, (block, token.line)) {
            return Err(token.error(format!("the label `{name}` is already on line {first}")));
        }
        self.blocks[block].label = Some(name.to_owned());
        self.terms.tokens.skip(length);
        Ok(true)
    }

    pub(super) fn statement(&mut self) -> Parsed<()> {
        if self.compound()? {
            return Ok(());
        }
        self.simple()?;
        match self.terms.tokens.peek() {
            Token { kind: Kind::LineEnd, .. } | Token { symbol: ";", .. } => Ok(()),
            _ if self.is_closed() => Ok(()),
            Token { kind: Kind::Name, .. } => Err(self
                .terms
                .tokens
                .expected_as("the end of the line", "put `;` between two statements")),
            _ => Err(self.terms.tokens.expected("the end of the line")),
        }
    }

    pub(super) fn simple(&mut self) -> Parsed<()> {
        let first = self.terms.tokens.peek();
        if self.take_word(&["goto"]) {
            self.goto()
        } else if self.is_word(0, &["go"]) && self.terms.tokens.ahead(1).spells(&["to"]) {
            self.terms.tokens.skip(2);
            self.goto()
        } else if self.take_word(&["assert"]) {
            self.assertion()
        } else if self.take_word(&["read", "input", "havoc"]) {
            self.read()
        } else if self.take_word(&["print", "write", "output", "use"]) {
            self.operands()
        } else if self.take_word(&["return", "halt", "exit", "stop"]) {
            self.operands()?;
            self.open(&[]);
            Ok(())
        } else if self.take_word(&["break", "continue"]) {
            let block = self.current();
            let innermost = self.loops.last_mut().ok_or_else(|| {
                first.error(format!("`{}` is in no loop; use `goto` and a label", first.text))
            })?;
            innermost[usize::from(first.spells(&["continue"]))].push(block);
            self.open(&[]);
            Ok(())
        } else if self.take_word(&["skip", "nop", "pass"]) {
            Ok(())
        } else {
            self.assignment()
        }
    }

    fn goto(&mut self) -> Parsed<()> {
        loop {
            let tokens = &mut self.terms.tokens;
            let in_parentheses = tokens.take(&["("]).is_some();
            let target = tokens.peek();
            let name = label_name(target).ok_or_else(|| tokens.expected("a label"))?;
            tokens.skip(1);
            if in_parentheses {
                tokens.take(&[")"]).ok_or_else(|| tokens.expected("`)`"))?;
            }
            self.jumps.push((self.current(), name, target));
            if self.terms.tokens.take(&[","]).is_none() {
                self.open(&[]);
                return Ok(());
            }
        }
    }

    fn read(&mut self) -> Parsed<()> {
        let in_parentheses = self.terms.tokens.take(&["("]).is_some();
        loop {
            let variable = self.terms.variable("a variable")?;
            self.push(Statement::Unknown(variable));
            if self.terms.tokens.take(&[","]).is_none() {
                break;
            }
        }
        if in_parentheses && self.terms.tokens.take(&[")"]).is_none() {
            return Err(self.terms.tokens.expected("`,` or `)`"));
        }
        Ok(())
    }

    /// The terms of a statement that changes no variable. They are listed in the classes.
    fn operands(&mut self) -> Parsed<()> {
        let tokens = &self.terms.tokens;
        let is_list = tokens
            .closing()
            .is_some_and(|end| matches!(tokens.ahead(end + 1).symbol, "" | ";" | "}"));
        if is_list && tokens.ahead(1).symbol == ")" {
            self.terms.tokens.skip(2);
        } else if is_list {
            self.terms.parenthesized(0, true)?;
        } else if tokens.peek().kind != Kind::LineEnd
            && tokens.peek().symbol != ";"
            && !self.is_closed()
        {
            self.terms.term(0, 0)?;
            while self.terms.tokens.take(&[","]).is_some() {
                self.terms.term(0, 0)?;
            }
        }
        Ok(())
    }

    /// Moves past `++` or `--`, and returns its operator.
    pub(super) fn step(&mut self) -> Option<&'static str> {
        let [first, second] = [0, 1].map(|steps| self.terms.tokens.ahead(steps));
        let is_step = matches!(first.symbol, "+" | "-")
            && second.symbol == first.symbol
            && first.end() == second.offset;
        is_step.then(|| self.terms.tokens.skip(2)).map(|()| first.symbol)
    }

    fn assignment(&mut self) -> Parsed<()> {
        let (prefix, name) = (self.step(), self.terms.tokens.peek());
        let variable = self.terms.variable("an assignment, a label or another statement")?;
        let [first, second] = [0, 1].map(|steps| self.terms.tokens.ahead(steps));
        let term = if let Some(operator) = prefix.or_else(|| self.step()) {
            let one = self.terms.universe.constant("1");
            self.terms.universe.apply(operator, &[variable.into(), one])
        } else if COMPOUND.contains(&first.symbol) && second.symbol == "=" {
            self.terms.tokens.skip(2);
            let operand = self.terms.term(0, 0)?;
            self.terms.universe.apply(first.symbol, &[variable.into(), operand])
        } else {
            let length = match (first.symbol, second.symbol) {
                ("=" | ":=", _) => 1,
                ("<", "-") => 2,
                _ => return Err(self.terms.tokens.expected_as("`=` or `:`", advice(name, first))),
            };
            self.terms.tokens.skip(length);
            if self.unknown() {
                self.push(Statement::Unknown(variable));
                return Ok(());
            }
            self.terms.term(0, 0)?
        };
        self.push(Statement::Assign(vec![(variable, term)]));
        Ok(())
    }

    /// Moves past a way of writing a value that is unknown.
    fn unknown(&mut self) -> bool {
        let [first, second, third] = [0, 1, 2].map(|steps| self.terms.tokens.ahead(steps));
        let length = match (first.symbol, second.symbol, third.symbol) {
            ("*" | "?", ..) if second.kind != Kind::Name || first.end() != second.offset => 1,
            (_, "(", ")") if first.spells(&["read", "input", "nondet", "random"]) => 3,
            _ => 0,
        };
        self.terms.tokens.skip(length);
        length > 0
    }

    fn assertion(&mut self) -> Parsed<()> {
        let tokens = &mut self.terms.tokens;
        // In `assert (x) == a`, the parentheses belong to a side.
        let is_wrapped = tokens
            .closing()
            .is_some_and(|end| matches!(tokens.ahead(end + 1).symbol, "" | ";" | "}"));
        tokens.skip(is_wrapped.into());
        let start = tokens.peek();
        self.terms.in_assertion = true;
        let left = self.terms.term(SIDE, 0)?;
        let tokens = &mut self.terms.tokens;
        let relation = tokens.take(&["==", "!="]).ok_or_else(|| {
            tokens.expected_as("`==` or `!=`", "an assertion says whether two terms are equivalent")
        })?;
        let sides = [left, self.terms.term(SIDE, 0)?];
        self.terms.in_assertion = false;
        let tokens = &mut self.terms.tokens;
        if tokens.peek().symbol == "&&" {
            return Err(
                tokens.expected_as("the end of the assertion", "write one assertion for each part")
            );
        }
        let text = self.text[start.offset..tokens.last().end()].to_owned();
        if is_wrapped {
            tokens.take(&[")"]).ok_or_else(|| tokens.expected("`)`"))?;
        }
        self.push(Statement::Assert(Assertion {
            line: start.line,
            text,
            sides,
            congruent: relation == "==",
        }));
        Ok(())
    }
}

/// What may have been meant by a `name` that is followed by `next`.
fn advice(name: Token<'_>, next: Token<'_>) -> &'static str {
    match next.symbol {
        "==" | "!=" => "to test two terms, begin the line with `assert`",
        "(" => "a call is no statement: write `x = f(a)`, or `x = *` if its result is unknown",
        "," => "assign to one variable at a time",
        _ if name.spells(&TYPES) => "a variable needs no declaration: write `x = 1`",
        _ if name.spells(&["switch", "case"]) => {
            "write `goto a, b, c` to go to any one of several labels"
        }
        _ => "an assignment is `x = a + b`, and a label is `name:`",
    }
}
