//! An interpreter that knows poison, provenance and undefined behaviour.
//!
//! A function with `undef` or `freeze` has many behaviours, and each of the output's must be one
//! of the input's. So a run of the output makes its choices at random, while a run of the input
//! leaves them open, as [`Value::Arbitrary`], and takes all that is computed from one as poison.
//! That can hide a fault, but cannot invent one.

mod arithmetic;
mod memory;
mod value;
mod world;

use fastrand::Rng;

use self::memory::OBJECT_SIZE;
pub use self::value::Value;
use self::value::{Provenance, signed, truncate};
pub use self::world::{TABLE, World};
use crate::syntax::{Function, Instruction, Operand, Source, Type};

/// How many blocks a run of the input may enter. The output gets more, for its split edges.
const FUEL: usize = 150;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stop {
    Returned,
    /// A call did not return.
    Exited,
    /// A call unwinds. Its `invoke` goes on from there.
    Thrown,
    /// A call makes the last `@set_jump` return again.
    Jumped,
    Undefined(&'static str),
    OutOfFuel,
}

type Step<T> = Result<T, Stop>;

/// Something that the world outside can see.
#[derive(Debug)]
pub struct Event {
    pub kind: String,
    pub values: Vec<Value>,
    pub line: String,
}

pub struct Run {
    pub events: Vec<Event>,
    pub stop: Stop,
    pub last_line: String,
    /// The blocks entered and the values computed, by number. Only [`trace`] fills it.
    pub trace: Vec<(usize, Option<Value>)>,
    pub loads: usize,
    /// The loads that the pass has put on the rare paths of loops, which `loads` leaves out.
    pub reloads: usize,
    pub divisions: usize,
}

pub fn run_input(function: &Function, world: &World) -> Run {
    Machine::new(function, world, None).run(function, FUEL)
}

pub fn trace(function: &Function, world: &World) -> Run {
    let arguments = world.arguments.iter().cloned().map(Some).enumerate().collect();
    Machine { trace: Some(arguments), ..Machine::new(function, world, None) }.run(function, FUEL)
}

pub fn run_output(function: &Function, world: &World, choices: Rng) -> Run {
    Machine::new(function, world, Some(choices)).run(function, 4 * FUEL)
}

struct Machine {
    world: World,
    registers: Vec<Value>,
    choices: Option<Rng>,
    events: Vec<Event>,
    loads: usize,
    reloads: usize,
    divisions: usize,
    /// Where `@set_jump` was called, and the registers as they were then.
    landing: Option<((usize, usize), Vec<Value>)>,
    has_jumped: bool,
    trace: Option<Vec<(usize, Option<Value>)>>,
}

/// The bits of a value that must not be poison.
fn defined(value: &Value) -> Step<u64> {
    value.bits().ok_or(Stop::Undefined("poison where a defined value is needed"))
}

impl Machine {
    fn new(function: &Function, world: &World, choices: Option<Rng>) -> Self {
        let mut registers = world.arguments.clone();
        registers.resize(function.blocks.len(), Value::Poison);
        Self {
            world: world.clone(),
            registers,
            choices,
            events: vec![],
            loads: 0,
            reloads: 0,
            divisions: 0,
            landing: None,
            has_jumped: false,
            trace: None,
        }
    }

    fn run(mut self, function: &Function, fuel: usize) -> Run {
        let (mut from, mut block, mut line) = (function.entry, function.entry, "");
        let mut resume = None;
        let end = (0..fuel).try_for_each(|_| {
            let code = &function.blocks[block];
            let phis = code.partition_point(|it| it.opcode == "phi");
            if resume.is_none() {
                self.trace.iter_mut().for_each(|trace| trace.push((block, None)));
                self.enter(&code[..phis], from)?;
            }
            from = block;
            for (position, it) in code.iter().enumerate().skip(resume.take().unwrap_or(phis)) {
                line = it.line;
                match self.step(it) {
                    Err(Stop::Jumped) => {
                        let (place, registers) = self.landing.take().unwrap();
                        (block, resume, self.registers) = (place.0, Some(place.1), registers);
                        break;
                    }
                    next => block = next?.unwrap_or(block),
                }
                if it.line.contains("@set_jump") && !self.has_jumped {
                    let mut registers = self.registers.clone();
                    registers[it.result.unwrap()] = Value::Bits(1);
                    self.landing = Some(((block, position + 1), registers));
                }
            }
            Ok(())
        });
        let Self { trace, events, loads, reloads, divisions, .. } = self;
        Run {
            events,
            stop: end.err().unwrap_or(Stop::OutOfFuel),
            last_line: line.into(),
            trace: trace.unwrap_or_default(),
            reloads,
            loads,
            divisions,
        }
    }

    fn set(&mut self, register: usize, value: Value) {
        self.trace.iter_mut().for_each(|trace| trace.push((register, Some(value.clone()))));
        self.registers[register] = value;
    }

    /// The phis of a block all read before any of them writes.
    fn enter(&mut self, phis: &[Instruction], from: usize) -> Step<()> {
        let incoming = phis.iter().map(|phi| {
            let slot = phi.blocks.iter().position(|&block| block == from);
            self.operand(&phi.operands[slot.expect("an entry for each edge")])
        });
        for (phi, value) in phis.iter().zip(incoming.collect::<Step<Vec<_>>>()?) {
            self.set(phi.result.unwrap(), value);
        }
        Ok(())
    }

    /// Executes an instruction, and returns the next block if it is a terminator.
    fn step(&mut self, it: &Instruction) -> Step<Option<usize>> {
        let successor = match it.opcode {
            "br" if it.operands.is_empty() => 0,
            "br" => usize::from(defined(&self.operand(&it.operands[0])?)? == 0),
            "switch" => {
                let keys = self.operands(&it.operands)?;
                defined(&keys[0])?;
                keys[1..].iter().position(|case| *case == keys[0]).map_or(0, |case| case + 1)
            }
            "ret" => {
                let result = self.operands(&it.operands)?;
                self.record(it, "return", result);
                self.record(it, "memory", self.world.snapshot().collect());
                return Err(Stop::Returned);
            }
            "unreachable" => return Err(Stop::Undefined("unreachable")),
            _ => match self.evaluate(it) {
                Err(Stop::Thrown) => 1,
                value => {
                    let value = value?;
                    it.result.inspect(|&result| self.set(result, value));
                    0
                }
            },
        };
        Ok(it.blocks.get(successor).copied())
    }

    fn record(&mut self, it: &Instruction, kind: &str, values: Vec<Value>) {
        self.events.push(Event { kind: kind.into(), values, line: it.line.trim().into() });
    }

    fn arbitrary(&mut self, width: u32) -> Value {
        let choice = self.choices.as_mut().map(|rng| truncate(rng.u64(..), width));
        choice.map_or(Value::Arbitrary, Value::Bits)
    }

    fn uninitialised(&mut self) -> Vec<Value> {
        (0..OBJECT_SIZE).map(|_| self.arbitrary(8)).collect()
    }

    fn operand(&mut self, operand: &Operand) -> Step<Value> {
        Ok(match &operand.source {
            Source::Local(number) => self.registers[*number].clone(),
            Source::Global(name) => self.world.object(name),
            Source::Bits(bits) => Value::Bits(truncate(*bits, operand.ty.width())),
            Source::Undef => match operand.ty.parts() {
                Some(parts) => {
                    Value::Fields(parts.iter().map(|ty| self.arbitrary(ty.width())).collect())
                }
                None => self.arbitrary(operand.ty.width()),
            },
            Source::Splat(lane) => self.operand(lane)?,
            Source::Poison => Value::Poison,
            Source::Fields(fields) => Value::Fields(self.operands(fields)?.into()),
            Source::Expression(expression) => self.evaluate(expression)?,
        })
    }

    fn operands(&mut self, operands: &[Operand]) -> Step<Vec<Value>> {
        operands.iter().map(|operand| self.operand(operand)).collect()
    }

    fn evaluate(&mut self, it: &Instruction) -> Step<Value> {
        if let "call" | "invoke" = it.opcode {
            let Source::Global(name) = it.operands[0].source else { panic!("an indirect call") };
            let arguments = self.operands(&it.operands[1..])?;
            return keep_promises(it, self.call(it, name, &arguments)?, it.operands[0].ty.width());
        }
        let operands = self.operands(&it.operands)?;
        if it.has("volatile") {
            self.record(it, "volatile access", operands.clone());
        }
        let memory = &mut self.world.memory;
        Ok(match (it.opcode, &operands[..]) {
            ("alloca", _) => {
                let name = it.line.split([' ', '%']).find(|word| !word.is_empty()).unwrap();
                let (pointer, bytes) = (self.world.object(name), self.uninitialised());
                self.world.memory.write(&pointer, &bytes).map(|()| pointer)?
            }
            ("load", [pointer]) => {
                let is_reload = it.line.split(" = ").next().unwrap().contains(".reload");
                *if is_reload { &mut self.reloads } else { &mut self.loads } += 1;
                memory.check_access(it, pointer, it.ty.size())?;
                keep_promises(it, memory.load(pointer, &it.ty)?, it.ty.width())?
            }
            ("store", [value, pointer]) => {
                let size = it.operands[0].ty.size();
                memory.write(pointer, &memory.encode_as(value, &it.operands[0].ty))?;
                memory.check_access(it, pointer, size)?;
                Value::Poison
            }
            ("fence", _) if it.has("release") => Value::Poison,
            ("fence", _) => self.world.scribble_on_shared().map(|()| Value::Poison)?,
            ("landingpad", _) => Value::Poison,
            ("getelementptr", _) => memory.element(it, &operands).unwrap_or(Value::Poison),
            ("insertvalue" | "insertelement", [whole, part, index]) => {
                let (count, index) =
                    (it.operands[0].ty.parts().unwrap().len(), defined(index)? as usize);
                Value::Fields(
                    (0..count)
                        .map(|at| if at == index { part.clone() } else { whole.field(at) })
                        .collect(),
                )
            }
            ("bitcast", [value]) if it.ty.parts().or(it.operands[0].ty.parts()).is_some() => {
                memory.decode(&memory.encode_as(value, &it.operands[0].ty), &it.ty)
            }
            ("add" | "select", _) if let Some(lanes) = it.operands[0].ty.parts() => Value::Fields(
                (0..lanes.len()).map(|at| lane(it, &operands, at, lanes[at].width())).collect(),
            ),
            ("freeze", [Value::Poison]) => self.arbitrary(it.operands[0].ty.width()),
            ("freeze", [value]) => value.clone(),
            ("select", [test, yes, no]) => {
                test.bits().map_or(Value::Poison, |test| if test == 1 { yes } else { no }.clone())
            }
            ("extractvalue" | "extractelement", [fields, index]) => {
                fields.field(defined(index)? as usize)
            }
            ("udiv" | "sdiv" | "urem" | "srem", [dividend, divisor]) => {
                self.divisions += 1;
                check_division(it, dividend, divisor)?;
                self.compute(it, &operands).unwrap_or(Value::Poison)
            }
            _ => self.compute(it, &operands).unwrap_or(Value::Poison),
        })
    }

    /// An operator whose result is poison if any operand is.
    fn compute(&mut self, it: &Instruction, operands: &[Value]) -> Option<Value> {
        let bits = operands.iter().map(Value::bits).collect::<Option<Vec<_>>>()?;
        let (width, real) = (it.operands[0].ty.width(), f64::from_bits);
        let result = match (it.opcode, &bits[..]) {
            ("inttoptr", &[0]) => 0,
            ("inttoptr", &[address]) => return Some(Value::Pointer(address, Provenance::Any)),
            ("bitcast", _) if it.ty == Type::Pointer => return Some(operands[0].clone()),
            (_, &[a]) => arithmetic::cast(it, a, width)?,
            ("icmp", &[a, b]) => arithmetic::compare(it, a, b, width)?,
            ("fcmp", &[a, b]) => arithmetic::compare_reals(it, real(a), real(b)),
            ("fadd" | "fsub" | "fmul", &[a, b]) => {
                let result = arithmetic::real(it, real(a), real(b))?;
                if result.is_nan() || result == 0.0 && it.has("nsz") {
                    let sign = self.arbitrary(1).bits();
                    return Some(sign.map_or(Value::Arbitrary, |sign| {
                        Value::Bits(result.to_bits() ^ sign << 63)
                    }));
                }
                result.to_bits()
            }
            (_, &[a, b]) => arithmetic::binary(it, a, b, width)?,
            _ => panic!("unknown instruction `{}`", it.opcode),
        };
        Some(Value::Bits(result))
    }
}

/// One lane of a vector `add` or `select`.
fn lane(it: &Instruction, operands: &[Value], at: usize, width: u32) -> Value {
    let bits = |operand: usize| operands[operand].field(at).bits();
    let result = match it.opcode {
        "select" => bits(0).map(|test| operands[2 - test as usize].field(at)),
        _ => bits(0)
            .zip(bits(1))
            .and_then(|(a, b)| arithmetic::binary(it, a, b, width))
            .map(Value::Bits),
    };
    result.unwrap_or(Value::Poison)
}

fn check_division(it: &Instruction, dividend: &Value, divisor: &Value) -> Step<()> {
    let width = it.operands[0].ty.width();
    let may_be_least = dividend.bits().is_none_or(|bits| bits == 1 << (width - 1));
    match signed(defined(divisor)?, width) {
        0 => Err(Stop::Undefined("division by zero")),
        -1 if it.opcode.starts_with('s') && may_be_least => {
            Err(Stop::Undefined("division overflows"))
        }
        _ => Ok(()),
    }
}

/// Holds the result of a load or call to its `range`, `nonnull` and `noundef`.
fn keep_promises(it: &Instruction, mut value: Value, width: u32) -> Step<Value> {
    let is_within = |bits: u64, &(low, high): &(u64, u64)| {
        truncate(bits.wrapping_sub(low), width) < truncate(high.wrapping_sub(low), width)
    };
    let in_range = |bits| it.range.iter().any(|interval| is_within(bits, interval));
    if !it.range.is_empty() && !value.bits().is_some_and(in_range)
        || it.has("nonnull") && value.bits().is_none_or(|bits| bits == 0)
    {
        value = Value::Poison;
    }
    if it.has("noundef") {
        defined(&value)?;
    }
    Ok(value)
}
