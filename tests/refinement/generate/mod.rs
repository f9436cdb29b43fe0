//! Random LLVM functions in which redundancies, and things that only look like them, abound.
//!
//! A function is written over a few variables, which become phis at joins. Two sources of chance
//! are kept apart. A *shape* is a seed that decides an expression's operators, variables and
//! constants; each function has few shapes, so the same expression turns up in many places. The
//! *noise* decides flags, metadata and spelling, so that two copies are seldom quite alike.
//! Every variable also has a twin that receives the same assignments, now and then too late.

mod control;
mod expression;
mod memory;
mod reasoning;
mod region;
mod statement;
mod touching;

use std::fmt::{self, Display, Write};

use fastrand::Rng;

use crate::interpret::TABLE;

/// Whether the function of this seed belongs in a big-endian module.
pub fn is_big_endian(seed: u64) -> bool {
    seed % 4 == 3
}

/// A module with one function, `@fSEED`, for each seed. The seeds must agree in byte order.
pub fn module(seeds: &[u64]) -> String {
    let order = if is_big_endian(seeds[0]) { 'E' } else { 'e' };
    let table = TABLE.map(|word| format!("i32 {word}")).join(", ");
    let mut text = format!(
        "target datalayout = \"{order}-i64:64-n8:16:32:64\"\n\n\
         @table = constant [{} x i32] [{table}], align 16\n{}",
        TABLE.len(),
        include_str!("prelude.ll")
    );
    for &seed in seeds {
        write!(text, "\n{}", Generator::new(seed).function(seed)).unwrap();
    }
    text
}

#[derive(Clone, Copy, PartialEq)]
enum Type {
    Int(u32),
    Double,
    Pointer,
}

const BOOL: Type = Type::Int(1);
const I32: Type = Type::Int(32);
const I64: Type = Type::Int(64);

impl Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Type::Int(width) => write!(out, "i{width}"),
            Type::Double => out.write_str("double"),
            Type::Pointer => out.write_str("ptr"),
        }
    }
}

/// Each variable's type, and the argument that it starts as.
const VARIABLES: [(Type, &str); 10] = [
    (I32, "%a"),
    (I32, "%b"),
    (I32, "%c"),
    (Type::Int(8), "%byte"),
    (Type::Int(16), "%half"),
    (I64, "%wide"),
    (BOOL, "%flag"),
    (Type::Double, "%real"),
    (Type::Pointer, "%p"),
    (Type::Pointer, "%q"),
];

/// What one function is rich in. A function with a little of everything has few redundancies.
struct Style {
    /// How many shapes there are of each type and depth.
    shapes: u64,
    /// This and the following are percentages.
    memory: u32,
    unordered: u32,
    flags: u32,
    poison: u32,
    phis: u32,
    twins: u32,
    regions: u32,
    /// Whether a call may return twice.
    jumps: bool,
}

struct Generator {
    noise: Rng,
    style: Style,
    /// Makes the shapes of this function differ from those of others.
    salt: u64,
    /// The value of each variable, then that of each twin.
    variables: Vec<String>,
    /// Whether expressions now read and assign the twins.
    on_twins: bool,
    /// The current block so far.
    code: String,
    label: String,
    /// The type tag of the last store in a region.
    last_tag: &'static str,
    names: usize,
}

impl Generator {
    fn new(seed: u64) -> Self {
        let mut noise = Rng::with_seed(seed);
        let style = Style {
            shapes: noise.u64(1..=4),
            memory: pick(&mut noise, &[0, 20, 50, 80]),
            unordered: pick(&mut noise, &[0, 0, 0, 0, 0, 0, 30, 100]),
            flags: pick(&mut noise, &[0, 10, 25, 40]),
            poison: pick(&mut noise, &[0, 0, 0, 5]),
            phis: pick(&mut noise, &[15, 40, 70, 100]),
            twins: pick(&mut noise, &[0, 50, 95, 100]),
            regions: pick(&mut noise, &[0, 0, 15, 100]),
            jumps: chance(&mut noise, 30),
        };
        Self {
            salt: noise.u64(..),
            noise,
            style,
            variables: VARIABLES.repeat(2).iter().map(|(_, start)| start.to_string()).collect(),
            on_twins: false,
            code: String::new(),
            label: String::new(),
            last_tag: "",
            names: 0,
        }
    }

    fn function(mut self, seed: u64) -> String {
        let parameters = VARIABLES.map(|(ty, name)| format!("{ty} {name}")).join(", ");
        format!(
            "define i32 @f{seed}({parameters}, ptr noalias %own) personality ptr @personality \
             {{\n{}}}\n",
            self.body()
        )
    }

    /// The shape with this number in a family.
    fn shape(&self, family: u64, number: u64) -> Rng {
        Rng::with_seed(self.salt ^ (family << 32) ^ (number << 8)).fork()
    }

    fn fresh_name(&mut self) -> String {
        self.names += 1;
        format!("%v{}", self.names)
    }

    /// Adds an instruction that has a result.
    fn value(&mut self, instruction: impl Display) -> String {
        let name = self.fresh_name();
        self.effect(format_args!("{name} = {instruction}"));
        name
    }

    fn effect(&mut self, instruction: impl Display) {
        writeln!(self.code, "  {instruction}").unwrap();
    }

    /// Some of `flags`, each with a space before it.
    fn flags(&mut self, flags: &[&str]) -> String {
        let chosen = flags.iter().filter(|_| chance(&mut self.noise, self.style.flags));
        chosen.flat_map(|flag| [" ", flag]).collect()
    }

    /// The index in `variables` of some variable of this type, or of its twin.
    fn variable(&self, ty: Type, shape: &mut Rng) -> usize {
        let fitting: Vec<_> = (0..VARIABLES.len()).filter(|&at| VARIABLES[at].0 == ty).collect();
        pick(shape, &fitting) + usize::from(self.on_twins) * VARIABLES.len()
    }
}

fn chance(rng: &mut Rng, percent: u32) -> bool {
    rng.u32(..100) < percent
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}
