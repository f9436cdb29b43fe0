//! The Language Reference's operators, on operands that are not poison. `None` is poison.

use std::cmp::Ordering;

use super::value::{Value, fits_signed, fits_unsigned, signed, truncate};
use crate::syntax::Instruction;

/// The wrapped result, and whether it overflows as signed and as unsigned.
fn overflowing(opcode: &str, a: u64, b: u64, width: u32) -> (u64, bool, bool) {
    let apply = match opcode {
        "add" => i128::wrapping_add,
        "sub" => i128::wrapping_sub,
        "mul" => i128::wrapping_mul,
        _ => panic!("unknown operator `{opcode}`"),
    };
    let (as_signed, exact) = (apply(signed(a, width), signed(b, width)), apply(a.into(), b.into()));
    (truncate(exact as u64, width), !fits_signed(as_signed, width), !fits_unsigned(exact, width))
}

/// The caller has ruled out a division that traps.
pub fn binary(it: &Instruction, a: u64, b: u64, width: u32) -> Option<u64> {
    let (sa, sb) = (signed(a, width), signed(b, width));
    let (result, broken) = match it.opcode {
        "and" => (a & b, false),
        "or" => (a | b, it.has("disjoint") && a & b != 0),
        "xor" => (a ^ b, false),
        "udiv" => (a / b, it.has("exact") && !a.is_multiple_of(b)),
        "sdiv" => ((sa / sb) as u64, it.has("exact") && sa % sb != 0),
        "urem" => (a % b, false),
        "srem" => ((sa % sb) as u64, false),
        "shl" | "lshr" | "ashr" if b >= width.into() => return None,
        "shl" => {
            let signed_wrap = it.has("nsw") && !fits_signed(sa << b, width);
            (a << b, signed_wrap || it.has("nuw") && !fits_unsigned(i128::from(a) << b, width))
        }
        "lshr" => (a >> b, it.has("exact") && a >> b << b != a),
        "ashr" => ((sa >> b) as u64, it.has("exact") && a >> b << b != a),
        opcode => {
            let (result, signed_wrap, unsigned_wrap) = overflowing(opcode, a, b, width);
            (result, it.has("nsw") && signed_wrap || it.has("nuw") && unsigned_wrap)
        }
    };
    (!broken).then_some(truncate(result, width))
}

pub fn cast(it: &Instruction, a: u64, from: u32) -> Option<u64> {
    let (sa, to) = (signed(a, from), it.ty.width());
    let result = match it.opcode {
        "sext" => sa as u64,
        "sitofp" => (sa as f64).to_bits(),
        "uitofp" => (a as f64).to_bits(),
        "trunc" | "zext" | "bitcast" | "ptrtoint" | "ptrtoaddr" => a,
        opcode => panic!("unknown cast `{opcode}`"),
    };
    let broken = it.has("nneg") && sa < 0
        || it.has("nuw") && !fits_unsigned(a.into(), to)
        || it.has("nsw") && !fits_signed(sa, to);
    (!broken).then_some(truncate(result, to))
}

fn holds(relation: &str, order: Ordering) -> Option<bool> {
    Some(match relation {
        "eq" => order.is_eq(),
        "ne" => order.is_ne(),
        "lt" => order.is_lt(),
        "le" => order.is_le(),
        "gt" => order.is_gt(),
        "ge" => order.is_ge(),
        _ => return None,
    })
}

pub fn compare(it: &Instruction, a: u64, b: u64, width: u32) -> Option<u64> {
    let (sa, sb) = (signed(a, width), signed(b, width));
    let result = it.words.iter().find_map(|word| match word.strip_prefix('s') {
        Some(relation) => holds(relation, sa.cmp(&sb)),
        None => holds(word.trim_start_matches('u'), a.cmp(&b)),
    });
    (!it.has("samesign") || (sa < 0) == (sb < 0)).then_some(result.expect("a predicate").into())
}

pub fn compare_reals(it: &Instruction, a: f64, b: f64) -> u64 {
    let (kind, relation) = it.words[0].split_at(1);
    a.partial_cmp(&b).map_or(kind == "u", |order| holds(relation, order).unwrap()).into()
}

pub fn real(it: &Instruction, a: f64, b: f64) -> Option<f64> {
    let result = match it.opcode {
        "fadd" => a + b,
        "fsub" => a - b,
        _ => a * b,
    };
    let is_ruled_out = |x: f64| it.has("nnan") && x.is_nan() || it.has("ninf") && x.is_infinite();
    (![a, b, result].into_iter().any(is_ruled_out)).then_some(result)
}

/// An intrinsic of two integers, by its name without `llvm.` and the type.
pub fn intrinsic(name: &str, a: u64, b: u64, width: u32) -> Value {
    let (sa, sb) = (signed(a, width), signed(b, width));
    if let Some(operation) = name.strip_suffix(".with.overflow") {
        let (result, signed_wrap, unsigned_wrap) = overflowing(&operation[1..], a, b, width);
        let wraps = if operation.starts_with('s') { signed_wrap } else { unsigned_wrap };
        return Value::Fields([Value::Bits(result), Value::Bits(wraps.into())].into());
    }
    let result = match name {
        "smin" => sa.min(sb) as u64,
        "smax" => sa.max(sb) as u64,
        "umin" => a.min(b),
        "umax" => a.max(b),
        "uadd.sat" => a.saturating_add(b).min(truncate(u64::MAX, width)),
        "usub.sat" => a.saturating_sub(b),
        "abs" if b == 1 && !fits_signed(-sa, width) => return Value::Poison,
        "abs" => sa.unsigned_abs() as u64,
        "ctlz" | "cttz" if b == 1 && a == 0 => return Value::Poison,
        "ctlz" => (a.leading_zeros() - (64 - width)).into(),
        "cttz" => a.trailing_zeros().min(width).into(),
        _ => panic!("unknown intrinsic `{name}`"),
    };
    Value::Bits(truncate(result, width))
}
