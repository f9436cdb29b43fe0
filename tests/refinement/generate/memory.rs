//! Addresses, and all that reads or writes memory.

use fastrand::Rng;

use super::{Generator, I32, I64, Type, chance, pick};

const ALLOCAS: [&str; 2] = ["%s0", "%s1"];
const STORED: [Type; 8] = [I32, I32, I32, I32, I64, Type::Int(8), Type::Int(16), Type::Double];

impl Generator {
    pub(super) fn allocate(&mut self) {
        for name in ALLOCAS {
            self.effect(format!("{name} = alloca [96 x i8], align 16"));
        }
        self.effect("call void @llvm.lifetime.start.p0(ptr %s1)");
        for name in ALLOCAS {
            if chance(&mut self.noise, self.style.memory) {
                self.copy(name, "@g1", 96);
            }
        }
    }

    /// One of the function's few addresses.
    fn address(&mut self, depth: u32, shape: &mut Rng) -> String {
        self.shared(Type::Pointer, depth.min(1), shape)
    }

    pub(super) fn pointer(&mut self, depth: u32, shape: &mut Rng) -> String {
        let base = match shape.u32(..16) {
            0..=6 => self.leaf(Type::Pointer, shape),
            7 if depth > 0 => self.select(Type::Pointer, depth, shape),
            8 => self.load_pointer(shape),
            _ => pick(shape, &["@g0", "@g0", "@g1", "%s0", "%s0", "%s1", "%own"]).into(),
        };
        if chance(shape, 25) { self.index(&base, shape) } else { base }
    }

    /// An element at a variable index, which loops turn into a sliding window.
    fn index(&mut self, base: &str, shape: &mut Rng) -> String {
        let ty = pick(shape, &[I32, I64]);
        let mut index = self.leaf(ty, shape);
        if chance(shape, 60) {
            index = self.value(format!("and {ty} {index}, 3"));
        }
        if chance(&mut self.noise, 30) {
            let flags = self.flags(&["nuw", "nsw"]);
            index = self.value(format!("add{flags} {ty} {index}, 1"));
        }
        let flags = self.address_flags();
        let path = pick(&mut self.noise, &["i32", "i32", "i32", "[4 x i8]", "i8", "i64"]);
        self.value(format!("getelementptr{flags} {path}, ptr {base}, {ty} {index}"))
    }

    fn address_flags(&mut self) -> String {
        let inbounds = if self.noise.bool() { " inbounds" } else { "" };
        inbounds.to_string() + &self.flags(&["nuw"])
    }

    /// `base` plus a number of bytes, in one of many spellings.
    pub(super) fn offset(&mut self, base: &str, bytes: i32) -> String {
        let flags = self.address_flags();
        let (element, path) = match self.noise.u32(..12) {
            0..=8 if bytes == 0 => return base.into(),
            0..=3 if bytes % 4 == 0 => ("i32", format!("i64 {}", bytes / 4)),
            4 if bytes % 2 == 0 => ("[8 x i16]", format!("i64 0, i32 {}", bytes / 2)),
            5 if bytes % 4 == 0 => {
                ("{ i32, i32 }", format!("i64 {}, i32 {}", bytes / 8, bytes % 8 / 4))
            }
            6 => {
                // Passes outside the object, where `inbounds` would make poison.
                let far = self.value(format!("getelementptr i8, ptr {base}, i64 200"));
                let flags = self.flags(&["inbounds"]);
                return self
                    .value(format!("getelementptr{flags} i8, ptr {far}, i64 {}", bytes - 200));
            }
            _ => ("i8", format!("i64 {bytes}")),
        };
        self.value(format!("getelementptr{flags} {element}, ptr {base}, {path}"))
    }

    /// Where to access a value of this type: near other accesses, and often overlapping them.
    fn place(&mut self, ty: Type, depth: u32, shape: &mut Rng) -> String {
        let base = self.address(depth, shape);
        let bytes = match ty {
            Type::Int(8 | 16) => shape.i32(0..6),
            _ => pick(shape, &[0, 0, 0, 0, 4, 4, 4, 8, 2]),
        };
        self.offset(&base, bytes)
    }

    fn slot(&mut self, shape: &mut Rng) -> String {
        self.offset("@slots", pick(shape, &[0, 8]))
    }

    fn load_pointer(&mut self, shape: &mut Rng) -> String {
        let slot = self.slot(shape);
        let promises = self.flags(&[", !nonnull !0", ", !noundef !0"]);
        self.value(format!("load ptr, ptr {slot}, align 8{promises}"))
    }

    pub(super) fn compare_pointers(&mut self, depth: u32, shape: &mut Rng) -> String {
        let (left, right) = match shape.u32(..6) {
            0 => (self.load_pointer(shape), "null".into()),
            // The address of `@g1`, with no right to access it.
            1 => (self.leaf(Type::Pointer, shape), self.value("getelementptr i8, ptr @g0, i64 96")),
            _ => (self.leaf(Type::Pointer, shape), self.address(depth, shape)),
        };
        let predicate = pick(shape, &["eq", "eq", "ne", "ult"]);
        if chance(&mut self.noise, 20) {
            let [left, right] =
                [left, right].map(|end| self.value(format!("ptrtoint ptr {end} to i64")));
            let distance = self.value(format!("sub i64 {left}, {right}"));
            return self.value(format!("icmp {predicate} i64 {distance}, 0"));
        }
        self.value(format!("icmp {predicate} ptr {left}, {right}"))
    }

    /// The words before an access's type, and after its address.
    fn manner(&mut self) -> (&'static str, &'static str) {
        if chance(&mut self.noise, 2) {
            (" volatile", "")
        } else if chance(&mut self.noise, self.style.unordered) {
            (" atomic", " unordered")
        } else {
            ("", "")
        }
    }

    /// The alignment and type tag of an access. A load must not see a store with another tag.
    fn access(&mut self, ty: Type) -> String {
        let align = if ty == I32 && chance(&mut self.noise, 5) { 4 } else { 1 };
        let tag = self.flags(&[if ty == I32 { ", !tbaa !7" } else { ", !tbaa !8" }]);
        format!("align {align}{tag}")
    }

    fn load(&mut self, ty: Type, place: &str) -> String {
        let (kind, order) = self.manner();
        let mut suffix = self.access(ty);
        if ty == I32 && self.noise.bool() {
            let range = pick(&mut self.noise, &[", !range !1", ", !range !2"]);
            suffix += &self.flags(&[range, ", !noundef !0"]);
        }
        self.value(format!("load{kind} {ty}, ptr {place}{order}, {suffix}"))
    }

    pub(super) fn read_memory(&mut self, ty: Type, depth: u32, shape: &mut Rng) -> String {
        let place = match shape.u32(..16) {
            0 => self.index("@table", shape),
            1 => self.offset("@table", shape.i32(0..12)),
            2 if ty == I32 => {
                let (place, promises) = (self.place(ty, depth, shape), self.return_promises());
                return self.value(format!("call{promises} i32 @peek(ptr {place})"));
            }
            3 if ty == I32 => {
                let key = self.leaf(I32, shape);
                return self.value(format!("call i32 @peek_global(i32 {key})"));
            }
            _ => self.place(ty, depth, shape),
        };
        self.load(ty, &place)
    }

    fn store(&mut self, ty: Type, value: &str, place: &str) {
        let (kind, order) = self.manner();
        let suffix = self.access(ty);
        self.effect(format!("store{kind} {ty} {value}, ptr {place}{order}, {suffix}"));
    }

    pub(super) fn copy(&mut self, to: &str, from: &str, size: u32) {
        let name = pick(&mut self.noise, &["memcpy", "memcpy", "memmove"]);
        self.effect(format!(
            "call void @llvm.{name}.p0.p0.i64(ptr {to}, ptr {from}, i64 {size}, i1 false)"
        ));
    }

    pub(super) fn write_memory(&mut self) {
        let shape = &mut self.noise.fork();
        let (ty, depth) = (pick(shape, &STORED), shape.u32(..2));
        let place = self.place(ty, depth, shape);
        let size = pick(shape, &[1, 2, 4, 6, 8, 16, 16]);
        match shape.u32(..32) {
            0..=12 => {
                let value = self.operand(ty, 2, shape);
                self.store(ty, &value, &place);
            }
            13..=16 => self.store_back(ty, &place),
            17..=18 => self.store_constants(&place, shape),
            19..=20 => {
                let byte = if shape.bool() { Self::constant } else { Self::leaf };
                let byte = byte(self, Type::Int(8), shape);
                self.effect(format!(
                    "call void @llvm.memset.p0.i64(ptr {place}, i8 {byte}, i64 {size}, i1 false)"
                ));
            }
            21..=23 => {
                let from =
                    if shape.bool() { "@table".into() } else { self.place(ty, depth, shape) };
                self.copy(&place, &from, size);
            }
            24..=25 => {
                let slot = self.slot(shape);
                self.effect(format!("store ptr {place}, ptr {slot}, align 8"));
            }
            26..=27 => drop(self.value(format!("call i32 @clobber(ptr {place})"))),
            28..=29 => {
                let value = self.leaf(I32, shape);
                self.effect(format!("call void @poke(ptr {place}, i32 {value})"));
            }
            30 => {
                let ordering = pick(&mut self.noise, &["acquire", "release"]);
                self.effect(format!("fence {ordering}"))
            }
            _ => {
                self.effect("call void @llvm.lifetime.end.p0(ptr %s1)");
                self.effect("call void @llvm.lifetime.start.p0(ptr %s1)");
            }
        }
        if chance(shape, 40) {
            let (ty, nearby) =
                (pick(shape, &STORED), self.offset(&place, pick(shape, &[0, 0, 1, 4])));
            let value = self.load(ty, &nearby);
            self.observe(ty, &value);
        }
    }

    /// Stores the value that was there, though something may have changed it since.
    fn store_back(&mut self, ty: Type, place: &str) {
        let value = self.load(ty, place);
        if self.noise.bool() {
            self.write_memory();
        }
        self.store(ty, &value, place);
    }

    /// Adjacent constants, for a wider load to assemble.
    fn store_constants(&mut self, place: &str, shape: &mut Rng) {
        let size = pick(shape, &[1, 2, 4]);
        let ty = Type::Int(8 * size);
        for index in 0..shape.u32(2..=4) {
            let (value, part) =
                (self.constant(ty, shape), self.offset(place, (index * size) as i32));
            self.store(ty, &value, &part);
        }
    }
}
