//! Expressions. Each function here emits the instructions and returns the name of the result.

use fastrand::Rng;

use super::{BOOL, Generator, I32, I64, Type, chance, pick};

/// Each predicate, the one for swapped operands, and its negation.
const PREDICATES: [[&str; 3]; 8] = [
    ["eq", "eq", "ne"],
    ["eq", "eq", "ne"],
    ["eq", "eq", "ne"],
    ["ne", "ne", "eq"],
    ["slt", "sgt", "sge"],
    ["sle", "sge", "sgt"],
    ["ult", "ugt", "uge"],
    ["ule", "uge", "ugt"],
];

const INVERSES: [(&str, &str); 10] = [
    ("add", "sub"),
    ("sub", "add"),
    ("xor", "xor"),
    ("mul", "sdiv"),
    ("mul", "udiv"),
    ("mul", "urem"),
    ("shl", "ashr"),
    ("shl", "lshr"),
    ("lshr", "shl"),
    ("udiv", "mul"),
];

impl Generator {
    /// One of the function's few expressions of this type.
    pub(super) fn any(&mut self, ty: Type) -> String {
        let shape = &mut self.noise.fork();
        self.shared(ty, shape.u32(1..=2), shape)
    }

    pub(super) fn shared(&mut self, ty: Type, depth: u32, shape: &mut Rng) -> String {
        let family = match ty {
            Type::Int(width) => width,
            Type::Double => 2,
            Type::Pointer => 3,
        };
        let number = shape.u64(..self.style.shapes) * 4 + u64::from(depth);
        let shape = &mut self.shape(family.into(), number);
        match ty {
            BOOL => self.condition(depth, shape),
            Type::Pointer => self.pointer(depth, shape),
            _ if chance(shape, self.style.memory) => self.read_memory(ty, depth, shape),
            Type::Int(width) => self.integer(width, depth, shape),
            Type::Double => self.real(depth, shape),
        }
    }

    /// An operand for an expression of this depth.
    pub(super) fn operand(&mut self, ty: Type, depth: u32, shape: &mut Rng) -> String {
        if depth > 0 && chance(shape, 40) {
            self.shared(ty, depth - 1, shape)
        } else {
            self.leaf(ty, shape)
        }
    }

    pub(super) fn leaf(&mut self, ty: Type, shape: &mut Rng) -> String {
        if ty != Type::Pointer && chance(shape, 20) {
            return self.constant(ty, shape);
        }
        self.variables[self.variable(ty, shape)].clone()
    }

    pub(super) fn constant(&mut self, ty: Type, shape: &mut Rng) -> String {
        let ordinary = match ty {
            BOOL => shape.bool().to_string(),
            Type::Int(width) => {
                let least = i64::MIN >> (64 - width);
                pick(shape, &[0, 0, 0, 1, 1, 1, 2, 2, 3, 4, 7, -1, -2, least, !least]).to_string()
            }
            Type::Double => pick(shape, &["0.0", "0.0", "-0.0", "1.0", "2.5"]).into(),
            Type::Pointer => "null".into(),
        };
        if chance(&mut self.noise, self.style.poison) {
            return pick(&mut self.noise, &["poison", "undef"]).into();
        }
        ordinary
    }

    /// Two operands, now and then the wrong way round.
    fn operands(&mut self, ty: Type, depth: u32, shape: &mut Rng) -> (String, String) {
        let (left, right) = (self.operand(ty, depth, shape), self.operand(ty, depth, shape));
        if chance(&mut self.noise, 12) { (right, left) } else { (left, right) }
    }

    pub(super) fn binary(&mut self, opcode: &str, ty: Type, left: &str, right: &str) -> String {
        let flags = self.flags(match opcode {
            "add" | "sub" | "mul" | "shl" => &["nuw", "nsw"],
            "udiv" | "sdiv" | "lshr" | "ashr" => &["exact"],
            "or" => &["disjoint"],
            "fadd" | "fsub" | "fmul" => &["nnan", "ninf", "nsz"],
            _ => &[],
        });
        self.value(format!("{opcode}{flags} {ty} {left}, {right}"))
    }

    fn integer(&mut self, width: u32, depth: u32, shape: &mut Rng) -> String {
        let ty = Type::Int(width);
        match shape.u32(..28) {
            0..=7 => {
                let (left, right) = self.operands(ty, depth, shape);
                let opcode = pick(shape, &["add", "add", "sub", "mul", "and", "or", "xor"]);
                self.binary(opcode, ty, &left, &right)
            }
            8..=10 => self.chain(ty, depth, shape),
            11..=12 => {
                let value = self.operand(ty, depth, shape);
                let amount = if chance(shape, 80) {
                    shape.u32(..4).to_string()
                } else {
                    self.leaf(ty, shape)
                };
                self.binary(pick(shape, &["shl", "lshr", "ashr"]), ty, &value, &amount)
            }
            13 => {
                let (left, mut right) = self.operands(ty, depth, shape);
                if chance(shape, 60) {
                    right = self.value(format!("or {ty} {right}, 1"));
                }
                self.binary(pick(shape, &["udiv", "sdiv", "urem", "srem"]), ty, &left, &right)
            }
            14..=15 => self.cast(width, depth, shape),
            16..=17 => self.select(ty, depth, shape),
            18 => self.freeze(ty, depth, shape),
            19 => {
                let (left, right) = self.operands(ty, depth, shape);
                let name = pick(shape, &["smin", "smax", "umin", "umax", "uadd.sat", "usub.sat"]);
                self.value(format!("call {ty} @llvm.{name}.{ty}({ty} {left}, {ty} {right})"))
            }
            20 => {
                let (value, strict) = (self.operand(ty, depth, shape), self.noise.bool());
                let name = pick(shape, &["abs", "ctlz", "cttz"]);
                self.value(format!("call {ty} @llvm.{name}.{ty}({ty} {value}, i1 {strict})"))
            }
            21 if ty == I32 => {
                let (left, right) = self.operands(ty, depth, shape);
                let promises = self.return_promises();
                self.value(format!("call{promises} i32 @mix(i32 {left}, i32 {right})"))
            }
            24.. => self.round_trip(ty, depth, shape),
            _ => self.overflowing(ty, 0, depth, shape),
        }
    }

    pub(super) fn return_promises(&mut self) -> String {
        let range = pick(&mut self.noise, &["range(i32 0, 4)", "range(i32 1, 100)"]);
        if self.noise.bool() { self.flags(&["noundef", range]) } else { String::new() }
    }

    /// `x + c`, in one step or two.
    fn chain(&mut self, ty: Type, depth: u32, shape: &mut Rng) -> String {
        let (start, total) = (self.operand(ty, depth, shape), shape.i32(-1..=3));
        if self.noise.bool() {
            return self.binary("add", ty, &start, &total.to_string());
        }
        let first = self.noise.i32(-1..=2);
        let middle = self.binary("add", ty, &start, &first.to_string());
        if chance(&mut self.noise, 70) {
            self.binary("add", ty, &middle, &(total - first).to_string())
        } else {
            self.binary("sub", ty, &middle, &(first - total).to_string())
        }
    }

    /// An operation and its inverse, which in most cases cancel only thanks to a flag.
    fn round_trip(&mut self, ty: Type, depth: u32, shape: &mut Rng) -> String {
        let (there, back) = pick(shape, &INVERSES);
        let start = self.operand(ty, depth, shape);
        let step = match there {
            "add" | "sub" | "xor" => self.leaf(ty, shape),
            _ => shape.u32(2..5).to_string(),
        };
        let middle = self.look_alike(there, ty, &start, &step);
        self.binary(back, ty, &middle, &step)
    }

    /// An operation, often just after a copy whose flags a simplifier might borrow.
    fn look_alike(&mut self, opcode: &str, ty: Type, left: &str, right: &str) -> String {
        if self.noise.bool() {
            let copy = self.binary(opcode, ty, left, right);
            self.observe(ty, &copy);
        }
        self.binary(opcode, ty, left, right)
    }

    fn cast(&mut self, width: u32, depth: u32, shape: &mut Rng) -> String {
        let from = pick(shape, &[1, 8, 16, 32, 32, 64]);
        if from == width {
            return self.select(Type::Int(width), depth, shape);
        }
        let value = self.operand(Type::Int(from), depth, shape);
        let (opcode, flags) = match shape.bool() {
            _ if from > width => ("trunc", self.flags(&["nuw", "nsw"])),
            true => ("zext", self.flags(&["nneg"])),
            false => ("sext", String::new()),
        };
        self.value(format!("{opcode}{flags} i{from} {value} to i{width}"))
    }

    pub(super) fn select(&mut self, ty: Type, depth: u32, shape: &mut Rng) -> String {
        let test = self.shared_or_leaf(BOOL, depth, shape);
        let (yes, no) = self.operands(ty, depth, shape);
        self.value(format!("select i1 {test}, {ty} {yes}, {ty} {no}"))
    }

    fn freeze(&mut self, ty: Type, depth: u32, shape: &mut Rng) -> String {
        let value = self.shared_or_leaf(ty, depth, shape);
        self.value(format!("freeze {ty} {value}"))
    }

    fn shared_or_leaf(&mut self, ty: Type, depth: u32, shape: &mut Rng) -> String {
        if depth == 0 { self.leaf(ty, shape) } else { self.shared(ty, depth - 1, shape) }
    }

    /// A field of an overflow intrinsic's result, or the plain operation that equals the first.
    fn overflowing(&mut self, ty: Type, field: u32, depth: u32, shape: &mut Rng) -> String {
        let (left, right) = self.operands(ty, depth, shape);
        let opcode = pick(shape, &["add", "sub", "mul"]);
        if field == 0 && self.noise.bool() {
            return self.binary(opcode, ty, &left, &right);
        }
        let sign = pick(&mut self.noise, &['s', 's', 'u']);
        let pair = self.value(format!(
            "call {{ {ty}, i1 }} @llvm.{sign}{opcode}.with.overflow.{ty}({ty} {left}, {ty} {right})"
        ));
        self.value(format!("extractvalue {{ {ty}, i1 }} {pair}, {field}"))
    }

    fn real(&mut self, depth: u32, shape: &mut Rng) -> String {
        match shape.u32(..6) {
            0 => {
                let value = self.operand(I64, depth, shape);
                self.value(format!("{} i64 {value} to double", pick(shape, &["sitofp", "bitcast"])))
            }
            1 => self.select(Type::Double, depth, shape),
            _ => {
                let (left, right) = self.operands(Type::Double, depth, shape);
                self.binary(pick(shape, &["fadd", "fsub", "fmul"]), Type::Double, &left, &right)
            }
        }
    }

    fn condition(&mut self, depth: u32, shape: &mut Rng) -> String {
        match shape.u32(..20) {
            0..=4 if depth > 0 => {
                let left = self.shared(BOOL, depth - 1, shape);
                let right = self.shared(BOOL, depth - 1, shape);
                let is_bitwise = self.noise.bool();
                self.value(match (shape.u32(..5), is_bitwise) {
                    (0..=1, true) => format!("and i1 {left}, {right}"),
                    (0..=1, false) => format!("select i1 {left}, i1 {right}, i1 false"),
                    (2..=3, true) => format!("or i1 {left}, {right}"),
                    (2..=3, false) => format!("select i1 {left}, i1 true, i1 {right}"),
                    _ => format!("xor i1 {left}, true"),
                })
            }
            5 => self.overflowing(I32, 1, depth, shape),
            6 => self.freeze(BOOL, depth, shape),
            7 => {
                let (left, right) = self.operands(Type::Double, depth, shape);
                let predicate = pick(shape, &["oeq", "oeq", "une", "ueq", "one", "olt", "uge"]);
                self.value(format!("fcmp {predicate} double {left}, {right}"))
            }
            8..=9 => self.compare_pointers(depth, shape),
            10 => {
                let (value, flags) = (self.operand(I32, depth, shape), self.flags(&["nuw"]));
                self.value(format!("trunc{flags} i32 {value} to i1"))
            }
            _ => self.compare(depth, shape),
        }
    }

    fn compare(&mut self, depth: u32, shape: &mut Rng) -> String {
        let ty = pick(shape, &[I32, I32, I32, I32, I64, Type::Int(8)]);
        let left = self.operand(ty, depth, shape);
        let right = match shape.u32(..8) {
            0..=3 => self.constant(ty, shape),
            // Flags, or the lack of them, decide how this compares with `left`.
            4 => self.look_alike(pick(shape, &["add", "sub", "shl", "or"]), ty, &left, "1"),
            _ => self.operand(ty, depth, shape),
        };
        let [predicate, swapped, negated] = pick(shape, &PREDICATES);
        let flags = if self.noise.bool() { self.flags(&["samesign"]) } else { String::new() };
        let spelling = self.noise.u32(..10);
        self.value(match spelling {
            0..=1 => format!("icmp{flags} {swapped} {ty} {right}, {left}"),
            2 => format!("icmp{flags} {negated} {ty} {left}, {right}"),
            3 => format!("icmp{flags} {} {ty} {left}, {right}", pick(shape, &PREDICATES)[0]),
            _ => format!("icmp{flags} {predicate} {ty} {left}, {right}"),
        })
    }
}
