//! Objects, addresses and bytes.

use super::value::{Provenance, Value, fits_signed, fits_unsigned, signed, truncate};
use super::{Step, Stop};
use crate::syntax::{Instruction, Type};

/// The size of every object. The first two are adjacent, and the others far apart.
pub const OBJECT_SIZE: u64 = 96;
const FIRST_ADDRESS: u64 = 0x7654_3210_0000;

#[derive(Clone)]
struct Object {
    start: u64,
    bytes: Vec<Value>,
    /// For each byte, the tag of the store that wrote it, or 0: its effective type.
    tags: Vec<u8>,
    is_constant: bool,
}

#[derive(Clone)]
pub struct Memory {
    objects: Vec<Object>,
    big_endian: bool,
}

impl Memory {
    pub fn new(big_endian: bool) -> Self {
        Self { objects: Vec::new(), big_endian }
    }

    /// Adds an object that holds `bytes`.
    pub fn allocate(&mut self, bytes: Vec<Value>, is_constant: bool) {
        let index = self.objects.len();
        let start = FIRST_ADDRESS + if index == 1 { OBJECT_SIZE } else { (index as u64) << 24 };
        self.objects.push(Object { start, tags: vec![0; bytes.len()], bytes, is_constant });
    }

    pub fn pointer(&self, object: usize, offset: u64) -> Value {
        Value::Pointer(self.objects[object].start + offset, Provenance::Object(object))
    }

    /// The content of the first `count` objects.
    pub fn snapshot(&self, count: usize) -> impl Iterator<Item = Value> {
        self.objects[..count].iter().flat_map(|object| object.bytes.iter().cloned())
    }

    /// The object and offset of `size` bytes, if `pointer` may access them.
    fn locate(&self, pointer: &Value, size: u64) -> Option<(usize, usize)> {
        let &Value::Pointer(address, provenance) = pointer else { return None };
        self.objects.iter().enumerate().find_map(|(index, object)| {
            let offset = address.checked_sub(object.start)?;
            let is_own = provenance == Provenance::Any || provenance == Provenance::Object(index);
            (is_own && offset <= OBJECT_SIZE - size).then_some((index, offset as usize))
        })
    }

    pub fn read(&self, pointer: &Value, size: u64) -> Step<&[Value]> {
        let (object, at) =
            self.locate(pointer, size).ok_or(Stop::Undefined("read out of bounds"))?;
        Ok(&self.objects[object].bytes[at..][..size as usize])
    }

    pub fn write(&mut self, pointer: &Value, bytes: &[Value]) -> Step<()> {
        match self.locate(pointer, bytes.len() as u64) {
            Some((object, at)) if !self.objects[object].is_constant => {
                self.objects[object].bytes[at..][..bytes.len()].clone_from_slice(bytes);
                self.objects[object].tags[at..][..bytes.len()].fill(0);
                Ok(())
            }
            _ => Err(Stop::Undefined("write out of bounds")),
        }
    }

    /// Holds a load, or a store that has just been made, to its alignment and its type tag.
    pub fn check_access(&mut self, it: &Instruction, pointer: &Value, size: u64) -> Step<()> {
        let (object, at) = self.locate(pointer, size).ok_or(Stop::Undefined("out of bounds"))?;
        if !(at as u64).is_multiple_of(it.align.unwrap_or(1)) {
            return Err(Stop::Undefined("misaligned access"));
        }
        let tag = match it.tag {
            Some("red") => 1,
            Some("blue") => 2,
            _ => return Ok(()),
        };
        let tags = &mut self.objects[object].tags[at..][..size as usize];
        if it.opcode == "store" {
            tags.fill(tag);
        } else if tags.iter().any(|&own| own != 0 && own != tag) {
            return Err(Stop::Undefined("a load of another type than was stored"));
        }
        Ok(())
    }

    fn shift(&self, index: u64, size: u64) -> u64 {
        8 * if self.big_endian { size - 1 - index } else { index }
    }

    pub fn encode(&self, value: &Value, size: u64) -> Vec<Value> {
        let byte = |index| match value.bits() {
            Some(bits) => value.with_bits(bits >> self.shift(index, size) & 0xff),
            None => value.clone(),
        };
        (0..size).map(byte).collect()
    }

    pub fn encode_as(&self, value: &Value, ty: &Type) -> Vec<Value> {
        if let Some(parts) = ty.parts() {
            return parts
                .iter()
                .enumerate()
                .flat_map(|(at, ty)| self.encode_as(&value.field(at), ty))
                .collect();
        }
        let pad = |byte: Value| match byte {
            _ if ty.width().is_multiple_of(8) => byte,
            Value::Bits(bits) => Value::Padded(ty.width(), bits),
            _ => Value::Poison,
        };
        self.encode(value, ty.size()).into_iter().map(pad).collect()
    }

    /// One poison byte makes the whole value poison.
    pub fn load(&self, pointer: &Value, ty: &Type) -> Step<Value> {
        Ok(self.decode(self.read(pointer, ty.size())?, ty))
    }

    pub fn decode(&self, mut bytes: &[Value], ty: &Type) -> Value {
        if let Some(parts) = ty.parts() {
            let part = |ty: &Type| self.decode(bytes.split_off(..ty.size() as usize).unwrap(), ty);
            return Value::Fields(parts.iter().map(part).collect());
        }
        let unpad = |byte: &Value| match *byte {
            Value::Padded(width, bits) if width == ty.width() => Value::Bits(bits),
            Value::Padded(..) => Value::Poison,
            _ if ty.width().is_multiple_of(8) => byte.clone(),
            _ => Value::Poison,
        };
        let bytes: Vec<_> = bytes.iter().map(unpad).collect();
        if bytes.contains(&Value::Poison) {
            return Value::Poison;
        }
        let parts =
            (0..).zip(&bytes).map(|(at, byte)| Some(byte.bits()? << self.shift(at, ty.size())));
        let Some(bits) = parts.sum::<Option<u64>>() else { return Value::Arbitrary };
        let is_pointer = *ty == Type::Pointer
            && bytes.iter().all(|byte| byte.with_bits(0) == bytes[0].with_bits(0));
        if is_pointer { bytes[0].with_bits(bits) } else { Value::Bits(truncate(bits, ty.width())) }
    }

    /// `getelementptr`, where `None` is poison.
    pub fn element(&self, it: &Instruction, operands: &[Value]) -> Option<Value> {
        let (base, mut ty) = (&operands[0], &it.ty);
        let (inbounds, nuw) = (it.has("inbounds"), it.has("nuw"));
        let mut address = base.bits()?;
        for (position, index) in operands.iter().enumerate().skip(1) {
            let index = signed(index.bits()?, it.operands[position].ty.width());
            let (count, stride);
            (count, stride, ty) = match ty {
                _ if position == 1 => (index, ty.size(), ty),
                Type::Array(_, element) => (index, element.size(), &**element),
                Type::Struct(fields) => {
                    let (before, rest) = fields.split_at(index as usize);
                    (1, before.iter().map(Type::size).sum(), &rest[0])
                }
                _ => unreachable!("a scalar has no elements"),
            };
            let (start, offset) = (i128::from(address), count * i128::from(stride));
            let next = (start + offset) as u64;
            let is_inside = |address| self.locate(&base.with_bits(address), 0).is_some();
            let wraps_signed = !fits_signed(offset, 64) || !fits_unsigned(start + offset, 64);
            let wraps_unsigned =
                !fits_unsigned(start + i128::from(count as u64) * i128::from(stride), 64);
            if (inbounds || it.has("nusw")) && wraps_signed
                || nuw && wraps_unsigned
                || inbounds && offset != 0 && !(is_inside(address) && is_inside(next))
            {
                return None;
            }
            address = next;
        }
        Some(base.with_bits(address))
    }
}
