//! What lies outside the function: its arguments, the globals, and the functions that it calls.

use fastrand::Rng;

use super::memory::{Memory, OBJECT_SIZE};
use super::value::{Value, truncate};
use super::{Machine, Step, Stop, arithmetic, defined};
use crate::syntax::{Function, Instruction, Type};

/// The content of the constant `@table`.
pub const TABLE: [u32; 24] =
    [3, 1, 0x0102_0304, 0, 7, 7, 2, 0x7fff_ffff, 1, 0, 5, 2, 3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8];

/// The globals, two objects for arguments to point into, and the allocas. Those go by name, so
/// that deleting one does not move the other.
const OBJECTS: [&str; 9] = ["g0", "g1", "slots", "table", "heap", "own", "s0", "s1", "fixed"];
const SHARED: [usize; 3] = [0, 1, 4];
const OWN: usize = 5;
/// How often `@choose` may say yes.
const CHOICES: usize = 12;

/// The state in which a function is called.
#[derive(Clone)]
pub struct World {
    pub(super) arguments: Vec<Value>,
    pub(super) memory: Memory,
    /// Decides what the calls with effects do.
    rng: Rng,
    choices: usize,
}

/// Mostly small, so that values are often equal and flags often hold.
fn number(rng: &mut Rng, width: u32) -> u64 {
    let least = 1 << (width - 1);
    let bits = match rng.u32(..20) {
        0 => rng.u64(..),
        1 => least - rng.u64(..2),
        2 => u64::MAX - rng.u64(..2),
        _ => rng.u64(..4),
    };
    truncate(bits, width)
}

fn shared_pointer(rng: &mut Rng, memory: &Memory) -> Value {
    memory.pointer(rng.choice(SHARED).unwrap(), rng.choice([0, 0, 0, 4, 8]).unwrap())
}

impl World {
    pub fn new(function: &Function, seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let mut memory = Memory::new(function.big_endian);
        for name in OBJECTS {
            let words =
                TABLE.map(|word| if name == "table" { word.into() } else { number(&mut rng, 32) });
            let bytes = words.iter().flat_map(|&word| memory.encode(&Value::Bits(word), 4));
            memory.allocate(bytes.collect(), name == "table");
        }
        for offset in [0, 8] {
            let is_null = rng.u32(..8) == 0;
            let pointer = if is_null { Value::Bits(0) } else { shared_pointer(&mut rng, &memory) };
            memory.write(&memory.pointer(2, offset), &memory.encode(&pointer, 8)).unwrap();
        }
        let last = function.parameters.len() - 1;
        let arguments = function.parameters.iter().enumerate().map(|(at, ty)| match ty {
            Type::Pointer if at == last => memory.pointer(OWN, 0),
            Type::Pointer => shared_pointer(&mut rng, &memory),
            _ if rng.u32(..40) == 0 => Value::Poison,
            Type::Double => {
                let real = rng.choice([0.0, -0.0, 0.0, -0.0, 1.0, 2.5, f64::INFINITY, f64::NAN]);
                Value::Bits(real.unwrap().to_bits())
            }
            _ => Value::Bits(number(&mut rng, ty.width())),
        });
        Self { arguments: arguments.collect(), memory, rng, choices: 0 }
    }

    pub(super) fn object(&self, name: &str) -> Value {
        let object = OBJECTS.iter().position(|&it| it == name);
        self.memory.pointer(object.unwrap_or_else(|| panic!("unknown object `{name}`")), 0)
    }

    /// All memory that outlives the call.
    pub(super) fn snapshot(&self) -> impl Iterator<Item = Value> {
        self.memory.snapshot(OWN + 1)
    }

    fn scribble(&mut self, pointer: &Value) -> Step<()> {
        let words = [(); 4].map(|()| Value::Bits(number(&mut self.rng, 32)));
        let bytes: Vec<_> = words.iter().flat_map(|word| self.memory.encode(word, 4)).collect();
        self.memory.write(pointer, &bytes)
    }

    /// Changes what another function or thread can reach by itself.
    pub(super) fn scribble_on_shared(&mut self) -> Step<()> {
        SHARED.into_iter().try_for_each(|object| self.scribble(&self.memory.pointer(object, 0)))
    }
}

/// A small number that depends on both values.
fn mix(a: &Value, b: &Value) -> Value {
    let both = a.bits().zip(b.bits());
    both.map_or(Value::Poison, |(a, b)| Value::Bits(Rng::with_seed(a << 32 | b).u64(..5)))
}

/// The lanes of a masked access to two words, each with its address.
fn enabled_lanes(pointer: &Value, mask: &Value) -> Step<Vec<(usize, Value)>> {
    let mut lanes = Vec::new();
    for at in 0..2 {
        if defined(&mask.field(at))? == 1 {
            lanes.push((at, pointer.with_bits(defined(pointer)?.wrapping_add(4 * at as u64))));
        }
    }
    Ok(lanes)
}

impl Machine {
    /// Calls one of the functions of the generator's prelude, or an intrinsic.
    pub(super) fn call(
        &mut self,
        it: &Instruction,
        name: &str,
        arguments: &[Value],
    ) -> Step<Value> {
        if let Some(intrinsic) = name.strip_prefix("llvm.") {
            return self.intrinsic(it, intrinsic, arguments);
        }
        let word = Type::Int(32);
        let memory = &self.world.memory;
        match (name, arguments) {
            ("mix", [a, b]) => Ok(mix(a, b)),
            ("peek", [pointer]) => Ok(mix(&memory.load(pointer, &word)?, &Value::Bits(0))),
            ("peek_global", [key]) => Ok(mix(&memory.load(&memory.pointer(0, 0), &word)?, key)),
            ("trap_on_zero", [key]) if defined(key)? == 0 => Err(Stop::Undefined("a call traps")),
            ("spin_on_zero", [key]) if defined(key)? == 0 => Err(Stop::Exited),
            ("trap_on_zero" | "spin_on_zero", [key]) => Ok(mix(key, key)),
            _ => {
                self.record(it, name, arguments.to_vec());
                self.call_with_effect(it, name, arguments)
            }
        }
    }

    fn call_with_effect(
        &mut self,
        it: &Instruction,
        name: &str,
        arguments: &[Value],
    ) -> Step<Value> {
        let world = &mut self.world;
        match (name, arguments) {
            ("observe", _) => {}
            ("set_jump", []) => return Ok(Value::Bits(0)),
            ("jump_back", []) if self.landing.is_some() => {
                self.has_jumped = true;
                return Err(Stop::Jumped);
            }
            ("jump_back", []) => {}
            ("choose", []) => {
                world.choices += 1;
                return Ok(Value::Bits(
                    (world.choices <= CHOICES && world.rng.u32(..5) < 3).into(),
                ));
            }
            ("exit_on_zero", [key]) if defined(key)? == 0 => return Err(Stop::Exited),
            ("exit_on_zero", _) => {}
            ("throw_on_odd", [key]) if defined(key)? % 2 == 1 => return Err(Stop::Thrown),
            ("throw_on_odd", _) => {}
            ("poke", [pointer, value]) => {
                world.memory.write(pointer, &world.memory.encode(value, 4))?
            }
            ("clobber", [pointer]) => {
                let mut seen = world.memory.read(pointer, 16)?.to_vec();
                seen.extend(world.snapshot().take(OWN * OBJECT_SIZE as usize));
                world.scribble(pointer)?;
                world.scribble_on_shared()?;
                self.record(it, "memory", seen);
            }
            _ => panic!("unknown function `{name}`"),
        }
        Ok(Value::Bits(number(&mut self.world.rng, 32)))
    }

    fn intrinsic(&mut self, it: &Instruction, name: &str, arguments: &[Value]) -> Step<Value> {
        let memory = &mut self.world.memory;
        match (name.split('.').next().unwrap(), arguments) {
            ("assume", [fact]) if defined(fact)? == 0 => {
                return Err(Stop::Undefined("false assume"));
            }
            ("assume", _) => {}
            ("lifetime", [pointer]) => {
                let bytes = self.uninitialised();
                self.world.memory.write(pointer, &bytes)?;
            }
            ("memset", [to, byte, size, _]) => {
                memory.write(to, &vec![byte.clone(); defined(size)? as usize])?;
            }
            (kind @ ("memcpy" | "memmove"), [to, from, size, _]) => {
                let (size, distance) = (defined(size)?, defined(to)?.abs_diff(defined(from)?));
                if kind == "memcpy" && (1..size).contains(&distance) {
                    return Err(Stop::Undefined("overlapping memcpy"));
                }
                let bytes = memory.read(from, size)?.to_vec();
                memory.write(to, &bytes)?;
            }
            ("masked", [vector, pointer, mask]) if name.contains("store") => {
                for (at, place) in enabled_lanes(pointer, mask)? {
                    memory.write(&place, &memory.encode(&vector.field(at), 4))?;
                }
            }
            ("masked", [pointer, mask, rest]) => {
                let mut lanes = [rest.field(0), rest.field(1)];
                for (at, place) in enabled_lanes(pointer, mask)? {
                    lanes[at] = memory.load(&place, &Type::Int(32))?;
                }
                return Ok(Value::Fields(lanes.into()));
            }
            (_, [a, b]) => {
                let (name, width) = (name.rsplit_once('.').unwrap().0, it.operands[1].ty.width());
                let both = a.bits().zip(b.bits());
                return Ok(
                    both.map_or(Value::Poison, |(a, b)| arithmetic::intrinsic(name, a, b, width))
                );
            }
            _ => panic!("unknown intrinsic `{name}`"),
        }
        Ok(Value::Poison)
    }
}
