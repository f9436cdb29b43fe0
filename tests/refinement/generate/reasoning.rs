//! What a region computes: tests, and values that other tests bear on.

use super::region::Scope;
use super::{BOOL, Generator, I32, I64, Type, chance, pick};

/// Each predicate with its negation.
const PREDICATES: [[&str; 2]; 6] =
    [["eq", "ne"], ["ult", "uge"], ["ult", "uge"], ["ule", "ugt"], ["slt", "sge"], ["sle", "sgt"]];

impl Generator {
    fn comparison(&mut self, scope: &Scope) -> ([&'static str; 2], String) {
        let ty = if scope.memory > 0 { I32 } else { scope.ty };
        let (left, right) = (self.local(scope, ty), self.local_or_small(scope, ty));
        let mut predicates = pick(&mut self.noise, &PREDICATES);
        predicates.rotate_left(self.noise.usize(..2));
        (predicates, format!("{ty} {left}, {right}"))
    }

    /// A new condition, now and then on the operands of the last.
    pub(super) fn test(&mut self, scope: &mut Scope) -> String {
        let ([predicate, _], mut operands) = self.comparison(scope);
        if let Some(last) = scope.compared.as_ref().filter(|_| chance(&mut self.noise, 50)) {
            let first = last.split([' ', ',']).nth(1).unwrap();
            if scope.values.iter().any(|(_, name)| name == first) {
                let ty = last.split(' ').next().unwrap();
                operands = format!("{ty} {first}, {}", self.small(I32));
            }
        }
        scope.compared = Some(operands.clone());
        let flags = self.flags(&["samesign"]);
        let test = match self.noise.u32(..20) {
            0 => {
                let pointer = self.local(scope, Type::Pointer);
                let other = pick(&mut self.noise, &[&*scope.bases[0], "%q", "@g0", "@table"]);
                self.value(format!(
                    "icmp {} ptr {pointer}, {other}",
                    pick(&mut self.noise.clone(), &["eq", "ne"])
                ))
            }
            1..=2 => {
                let (left, right) = (self.local(scope, BOOL), self.local(scope, BOOL));
                let opcode = pick(&mut self.noise, &["and", "or", "xor"]);
                self.value(format!("{opcode} i1 {left}, {right}"))
            }
            _ => self.value(format!("icmp{flags} {predicate} {operands}")),
        };
        scope.values.push((BOOL, test.clone()));
        test
    }

    pub(super) fn reason(&mut self, scope: &mut Scope) {
        let ty = scope.ty;
        let (left, right) = (self.local(scope, ty), self.local_or_small(scope, ty));
        let result = match self.noise.u32(..40) {
            0..=14 => {
                let test = self.test(scope);
                return self.observe(BOOL, &test);
            }
            15 => return self.assume_twice(scope),
            16..=22 => {
                let opcode = pick(&mut self.noise, &["add", "add", "sub"]);
                self.binary(opcode, ty, &left, &right)
            }
            23..=25 => {
                let opcode = pick(&mut self.noise, &["and", "or", "lshr", "mul", "shl", "xor"]);
                self.binary(opcode, ty, &left, &right)
            }
            26 => {
                let opcode = pick(&mut self.noise, &["udiv", "urem"]);
                let divisor = self.value(format!("or {ty} {right}, 1"));
                self.binary(opcode, ty, &left, &divisor)
            }
            27..=29 => {
                let name = pick(&mut self.noise, &["umin", "umax", "smin", "smax", "usub.sat"]);
                self.value(format!("call {ty} @llvm.{name}.{ty}({ty} {left}, {ty} {right})"))
            }
            30..=32 => self.choose_twice(scope, &left, &right),
            33..=34 => self.regroup(scope, &left, &right),
            35 => self.cancel(scope, &left, &right),
            _ => return self.resize(scope, &left),
        };
        self.keep(scope, ty, result);
    }

    fn assume_twice(&mut self, scope: &mut Scope) {
        let ([predicate, _], operands) = self.comparison(scope);
        for _ in 0..self.noise.u32(1..=2) {
            let fact = self.value(format!("icmp {predicate} {operands}"));
            self.effect(format!("call void @llvm.assume(i1 {fact})"));
        }
    }

    /// A `select`, and mostly one on the opposite test as well.
    fn choose_twice(&mut self, scope: &mut Scope, yes: &str, no: &str) -> String {
        let ty = scope.ty;
        if self.noise.bool() {
            let test = self.local(scope, BOOL);
            return self.value(format!("select i1 {test}, {ty} {yes}, {ty} {no}"));
        }
        let (predicates, operands) = self.comparison(scope);
        let [first, second] =
            [(predicates[0], yes, no), (predicates[1], no, yes)].map(|(predicate, yes, no)| {
                let flags = self.flags(&["samesign"]);
                let test = self.value(format!("icmp{flags} {predicate} {operands}"));
                scope.values.push((BOOL, test.clone()));
                self.value(format!("select i1 {test}, {ty} {yes}, {ty} {no}"))
            });
        self.observe(ty, &first);
        second
    }

    /// `b op c`, and then `(a op b) op c`.
    fn regroup(&mut self, scope: &mut Scope, b: &str, c: &str) -> String {
        let (ty, a) = (scope.ty, self.local(scope, scope.ty));
        let opcode = pick(&mut self.noise, &["add", "mul", "and", "or", "xor"]);
        let inner = self.binary(opcode, ty, b, c);
        self.observe(ty, &inner);
        if self.noise.bool() {
            let whole = self.binary(opcode, ty, &a, &inner);
            self.observe(ty, &whole);
        }
        let part = self.binary(opcode, ty, &a, b);
        self.binary(opcode, ty, &part, c)
    }

    /// `(a + b) + c`, less some of its parts.
    fn cancel(&mut self, scope: &mut Scope, a: &str, b: &str) -> String {
        let (ty, c) = (scope.ty, self.local(scope, scope.ty));
        let sum = self.binary("add", ty, a, b);
        let mut rest = self.binary("add", ty, &sum, &c);
        for part in [a, &c, b].into_iter().take(self.noise.usize(1..=3)) {
            rest = self.binary("sub", ty, &rest, part);
        }
        rest
    }

    fn resize(&mut self, scope: &mut Scope, value: &str) {
        let from = scope.ty;
        if from == I32 && self.noise.bool() {
            let flags = self.flags(&["nuw", "nsw"]);
            let narrow = self.value(format!("trunc{flags} i32 {value} to i8"));
            return self.test_against_constant(scope, Type::Int(8), &narrow);
        }
        let to = if from == I32 { I64 } else { I32 };
        for _ in 0..2 {
            let cast = if self.noise.bool() {
                "sext".into()
            } else {
                format!("zext{}", self.flags(&["nneg"]))
            };
            let wide = self.value(format!("{cast} {from} {value} to {to}"));
            self.test_against_constant(scope, to, &wide);
            self.keep(scope, to, wide);
        }
    }

    fn test_against_constant(&mut self, scope: &mut Scope, ty: Type, value: &str) {
        let (predicate, constant) = (pick(&mut self.noise, &PREDICATES)[0], self.small(ty));
        let test = self.value(format!("icmp {predicate} {ty} {value}, {constant}"));
        scope.values.push((BOOL, test));
    }
}
