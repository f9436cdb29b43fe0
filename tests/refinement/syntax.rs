//! A reader for the part of LLVM's text form that the generator and the pass can write.
//!
//! It relies on the verifier having seen the text, and panics on what it does not know.

use std::collections::HashMap;

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Type {
    #[default]
    Void,
    Int(u32),
    Double,
    Pointer,
    Array(u64, Box<Type>),
    Struct(Vec<Type>),
    Vector(u64, Box<Type>),
}

impl Type {
    pub fn width(&self) -> u32 {
        if let Type::Int(width) = self { *width } else { 64 }
    }

    /// The fields of a structure or the lanes of a vector.
    pub fn parts(&self) -> Option<Vec<Type>> {
        match self {
            Type::Struct(fields) => Some(fields.clone()),
            Type::Vector(count, lane) => Some(vec![(**lane).clone(); *count as usize]),
            _ => None,
        }
    }

    /// In bytes. The generator's structures need no padding.
    pub fn size(&self) -> u64 {
        match self {
            Type::Array(count, element) | Type::Vector(count, element) => count * element.size(),
            Type::Struct(fields) => fields.iter().map(Type::size).sum(),
            scalar => scalar.width().div_ceil(8).into(),
        }
    }
}

#[derive(Debug)]
pub enum Source<'t> {
    Local(usize),
    Global(&'t str),
    Bits(u64),
    Undef,
    Poison,
    Fields(Vec<Operand<'t>>),
    Splat(Box<Operand<'t>>),
    Expression(Box<Instruction<'t>>),
}

#[derive(Debug)]
pub struct Operand<'t> {
    pub ty: Type,
    pub source: Source<'t>,
}

#[derive(Debug, Default)]
pub struct Instruction<'t> {
    pub line: &'t str,
    pub result: Option<usize>,
    pub opcode: &'t str,
    /// Flags, the predicate, and attributes or metadata that take no argument.
    pub words: Vec<&'t str>,
    /// The type that stands alone: what is loaded, allocated, indexed or cast to.
    pub ty: Type,
    /// A call's first operand is the callee, with the type of the result.
    pub operands: Vec<Operand<'t>>,
    /// A terminator's successors, or a phi's predecessors.
    pub blocks: Vec<usize>,
    pub align: Option<u64>,
    /// Half-open intervals, which may wrap round, in one of which the result must lie.
    pub range: Vec<(u64, u64)>,
    /// The name of the `!tbaa` type.
    pub tag: Option<&'t str>,
}

impl Instruction<'_> {
    pub fn has(&self, word: &str) -> bool {
        self.words.contains(&word)
    }
}

/// Blocks and values share one numbering, which starts with the parameters.
pub struct Function<'t> {
    pub name: &'t str,
    pub big_endian: bool,
    pub parameters: Vec<Type>,
    pub entry: usize,
    /// By name, without the `%`.
    pub numbers: HashMap<&'t str, usize>,
    /// Empty at the numbers of values.
    pub blocks: Vec<Vec<Instruction<'t>>>,
}

type Metadata<'t> = HashMap<&'t str, Vec<&'t str>>;

/// The functions that a module defines.
pub fn parse(text: &str) -> Vec<Function<'_>> {
    let nodes = text.lines().filter(|line| line.starts_with('!')).map(tokens);
    let metadata = nodes.map(|node| (node[0], node[4..node.len() - 1].to_vec())).collect();
    let big_endian = text.contains("datalayout = \"E");
    let definitions = text.split("\ndefine ").skip(1);
    definitions.map(|definition| function(definition, &metadata, big_endian)).collect()
}

fn function<'t>(text: &'t str, metadata: &Metadata<'t>, big_endian: bool) -> Function<'t> {
    let mut lines = text.lines().take_while(|&line| line != "}").peekable();
    let mut reader = Reader { metadata, numbers: HashMap::new(), tokens: Vec::new() };
    let header = lines.next().unwrap();
    reader.start(tokens(&header[header.find('@').unwrap()..header.rfind(')').unwrap()]));
    let name = &reader.next()[1..];
    let parameters = reader.instruction("define").operands.into_iter().map(|it| it.ty).collect();
    let mut blocks = Vec::<(usize, Vec<Instruction>)>::new();
    while let Some(line) = lines.next() {
        let mut words = tokens(line);
        while let Some(more) = lines.next_if(|it| it.starts_with("   ") || it.starts_with("  ]")) {
            words.extend(tokens(more));
        }
        let Some(&first) = words.first() else { continue };
        if let Some(label) = first.strip_suffix(':') {
            blocks.push((reader.number(label), Vec::new()));
            continue;
        }
        let result = first.starts_with('%').then(|| reader.number(first));
        words.drain(..if result.is_some() { 2 } else { 0 });
        reader.start(words);
        let opcode = reader.next();
        let instruction = Instruction { line, result, ..reader.instruction(opcode) };
        blocks.last_mut().expect("the entry has a label").1.push(instruction);
    }
    let entry = blocks[0].0;
    let mut numbered: Vec<_> = reader.numbers.iter().map(|_| Vec::new()).collect();
    blocks.into_iter().for_each(|(number, block)| numbered[number] = block);
    Function { name, big_endian, parameters, entry, numbers: reader.numbers, blocks: numbered }
}

/// Words and brackets. Commas say nothing that is needed here.
fn tokens(line: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    let mut start = 0;
    let code = line.split(';').next().unwrap();
    for (at, mark) in code.match_indices([' ', ',', '(', ')', '[', ']', '{', '}', '<', '>']) {
        tokens.extend([&code[start..at], mark]);
        start = at + 1;
    }
    tokens.push(&code[start..]);
    tokens.retain(|&token| !matches!(token, "" | " " | ","));
    tokens
}

fn integer(token: &str) -> u64 {
    token.parse::<i128>().unwrap_or_else(|_| panic!("`{token}` is no integer")) as u64
}

struct Reader<'m, 't> {
    metadata: &'m Metadata<'t>,
    numbers: HashMap<&'t str, usize>,
    /// What is left of the line, last token first.
    tokens: Vec<&'t str>,
}

impl<'t> Reader<'_, 't> {
    fn start(&mut self, tokens: Vec<&'t str>) {
        self.tokens = tokens;
        self.tokens.reverse();
    }

    fn peek(&self, ahead: usize) -> &'t str {
        self.tokens.iter().rev().nth(ahead).copied().unwrap_or("")
    }

    fn next(&mut self) -> &'t str {
        self.tokens.pop().unwrap_or("")
    }

    fn take<const N: usize>(&mut self) -> [&'t str; N] {
        std::array::from_fn(|_| self.next())
    }

    fn number(&mut self, name: &'t str) -> usize {
        let next = self.numbers.len();
        *self.numbers.entry(name.trim_start_matches('%')).or_insert(next)
    }

    /// All instructions are read alike: as words, types and values, up to an unmatched bracket.
    fn instruction(&mut self, opcode: &'t str) -> Instruction<'t> {
        let mut it = Instruction { opcode, ..Instruction::default() };
        let mut depth = 0;
        let mut ty = Type::Void;
        loop {
            if let Some(read) = self.ty() {
                ty = read;
                match self.source(&ty) {
                    Some(source) => it.operands.push(Operand { ty: ty.clone(), source }),
                    None => it.ty = ty.clone(),
                }
                continue;
            }
            if let Some(source) = self.source(&ty) {
                it.operands.push(Operand { ty: ty.clone(), source });
                continue;
            }
            match self.next() {
                "(" => depth += 1,
                ")" if depth > 0 => depth -= 1,
                ")" | "}" | ">" | "" => return it,
                "[" if opcode == "phi" => {
                    let source = self.source(&ty).expect("an incoming value");
                    it.operands.push(Operand { ty: ty.clone(), source });
                    let [block, _] = self.take();
                    it.blocks.push(self.number(block));
                }
                word => self.word(word, &mut it),
            }
        }
    }

    fn word(&mut self, word: &'t str, it: &mut Instruction<'t>) {
        match word {
            "label" => {
                let block = self.next();
                it.blocks.push(self.number(block));
            }
            "align" => it.align = Some(integer(self.next())),
            "range" => {
                let [_, _, low, high, _] = self.take();
                it.range.push((integer(low), integer(high)));
            }
            "!range" => {
                let bounds = self.metadata[self.next()].chunks(4);
                it.range.extend(bounds.map(|pair| (integer(pair[1]), integer(pair[3]))));
            }
            "!tbaa" => {
                let access_type = self.metadata[self.next()][1];
                it.tag = Some(self.metadata[access_type][0].trim_matches(['!', '"']));
            }
            _ => it.words.push(word.trim_start_matches('!')),
        }
    }

    fn ty(&mut self) -> Option<Type> {
        let ty = match self.peek(0) {
            "void" => Type::Void,
            "ptr" => Type::Pointer,
            "double" => Type::Double,
            "[" if self.peek(2) == "x" => {
                let [_, count, _] = self.take();
                Type::Array(integer(count), Box::new(self.ty()?))
            }
            "<" if self.peek(2) == "x" => {
                let [_, count, _] = self.take();
                Type::Vector(integer(count), Box::new(self.ty()?))
            }
            "{" if !self.peek(2).starts_with(|first: char| "-0123456789pu".contains(first))
                || self.peek(2) == "ptr" =>
            {
                self.next();
                Type::Struct(std::iter::from_fn(|| self.ty()).collect())
            }
            word => Type::Int(word.strip_prefix('i')?.parse().ok()?),
        };
        self.next();
        Some(ty)
    }

    fn source(&mut self, ty: &Type) -> Option<Source<'t>> {
        let token = self.peek(0);
        let source = match token {
            "poison" => Source::Poison,
            "undef" => Source::Undef,
            "true" => Source::Bits(1),
            "false" | "null" | "zeroinitializer" => Source::Bits(0),
            "splat" => {
                self.take::<2>();
                return Some(Source::Splat(Box::new(self.instruction(token).operands.remove(0))));
            }
            "{" | "<" if ty.parts().is_some() => {
                self.next();
                return Some(Source::Fields(self.instruction(token).operands));
            }
            "getelementptr" | "ptrtoint" | "ptrtoaddr" | "inttoptr" | "bitcast" | "trunc"
            | "add" | "sub" | "xor" => return Some(self.constant_expression()),
            _ => match token.chars().next()? {
                '%' => Source::Local(self.number(token)),
                '@' => Source::Global(&token[1..]),
                '-' | '0'..='9' if *ty == Type::Double => {
                    Source::Bits(match token.strip_prefix("0x") {
                        Some(digits) => u64::from_str_radix(digits, 16).unwrap(),
                        None => token.parse::<f64>().unwrap().to_bits(),
                    })
                }
                '-' | '0'..='9' => Source::Bits(integer(token)),
                _ => return None,
            },
        };
        self.next();
        Some(source)
    }

    fn constant_expression(&mut self) -> Source<'t> {
        let opcode = self.next();
        let words = std::iter::from_fn(|| Some(self.next()).filter(|&word| word != "(")).collect();
        Source::Expression(Box::new(Instruction { words, ..self.instruction(opcode) }))
    }
}
