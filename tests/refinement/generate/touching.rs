//! What a region does to memory. Its accesses differ in alignment, address flags and type.

use super::region::Scope;
use super::{BOOL, Generator, I32, I64, Type, chance, pick};

impl Generator {
    /// One of a few words, by a constant index or by the one that branches fix.
    fn word(&mut self, scope: &Scope) -> String {
        let base = match self.noise.u32(..16) {
            0..=10 => scope.bases[0].clone(),
            11 => self.local(scope, Type::Pointer),
            _ => scope.bases[1].clone(),
        };
        let mut index = scope.index.clone();
        match self.noise.u32(..20) {
            0..=11 => return self.offset(&base, 4),
            12 => return self.offset(&base, pick(&mut self.noise.clone(), &[0, 2, 8])),
            13..=15 => index = self.value(format!("add nsw i32 {index}, 1")),
            _ => {}
        }
        let (wide, flags) =
            (self.value(format!("sext i32 {index} to i64")), self.flags(&["inbounds"]));
        self.value(format!("getelementptr{flags} i32, ptr {base}, i64 {wide}"))
    }

    /// A load mostly has the type of the last store, since it is undefined otherwise.
    fn suffix(&mut self, scope: &Scope, stores: bool) -> String {
        if chance(&mut self.noise, if stores { 50 } else { 5 }) {
            self.last_tag = pick(
                &mut self.noise,
                &[", !tbaa !7", ", !tbaa !7", ", !tbaa !8", ", !tbaa !8", ""],
            );
        }
        let tag = if chance(&mut self.noise, scope.tagged) { self.last_tag } else { "" };
        format!("align {}{tag}", pick(&mut self.noise, &[1, 1, 4]))
    }

    fn get(&mut self, scope: &Scope, ty: impl std::fmt::Display, place: &str) -> String {
        let suffix = self.suffix(scope, false);
        self.value(format!("load {ty}, ptr {place}, {suffix}"))
    }

    fn put(&mut self, scope: &Scope, ty: impl std::fmt::Display, value: &str, place: &str) {
        let suffix = self.suffix(scope, true);
        self.effect(format!("store {ty} {value}, ptr {place}, {suffix}"));
    }

    pub(super) fn write_word(&mut self, scope: &Scope) {
        let (place, value) = (self.word(scope), self.local_or_small(scope, I32));
        self.put(scope, I32, &value, &place);
    }

    pub(super) fn show_word(&mut self, scope: &Scope) {
        let place = self.word(scope);
        let value = self.get(scope, I32, &place);
        self.observe(I32, &value);
    }

    pub(super) fn touch(&mut self, scope: &mut Scope) {
        let place = self.word(scope);
        if chance(&mut self.noise, scope.exotic) {
            return self.touch_exotically(scope, &place);
        }
        match self.noise.u32(..20) {
            0..=8 => {
                let value = self.get(scope, I32, &place);
                self.keep(scope, I32, value);
            }
            9..=10 => {
                let value = self.get(scope, I32, &place);
                self.put(scope, I32, &value, &place);
            }
            _ => {
                let value = self.local_or_small(scope, I32);
                self.put(scope, I32, &value, &place);
            }
        }
    }

    fn touch_exotically(&mut self, scope: &mut Scope, place: &str) {
        match self.noise.u32(..20) {
            0..=3 => self.fill_and_store(scope, place),
            4..=6 => self.copy_and_return(scope, place),
            7..=10 => self.lanes(scope, place),
            11..=12 => self.aggregate(scope, place),
            13 => {
                self.effect("store i32 5, ptr @fixed, align 4, !invariant.group !0");
                self.value("call i32 @clobber(ptr %q)");
                let value = self.value("load i32, ptr @fixed, align 4, !invariant.group !0");
                self.keep(scope, I32, value);
            }
            14 => self.effect(format!("store ptr {}, ptr @slots, align 8", scope.bases[0])),
            15 => {
                let pointer = self.value("load ptr, ptr @slots, align 8");
                scope.values.push((Type::Pointer, pointer));
            }
            16..=17 if self.style.jumps => {
                let round = self.value("call i32 @set_jump() returns_twice");
                let first = self.value(format!("icmp eq i32 {round}, 0"));
                scope.values.push((BOOL, first));
            }
            _ => self.effect("call void @jump_back()"),
        }
    }

    fn fill_and_store(&mut self, scope: &mut Scope, place: &str) {
        let byte = pick(&mut self.noise, &[0, 0, -1, -86]);
        let (start, size) =
            pick(&mut self.noise, &[(place, 4), (place, 8), ("%s0", 96), ("%s0", 8)]);
        self.effect(format!(
            "call void @llvm.memset.p0.i64(ptr {start}, i8 {byte}, i64 {size}, i1 false)"
        ));
        let ty = Type::Int(pick(&mut self.noise, &[1, 8, 20, 32]));
        if self.noise.bool() {
            let value = if ty == BOOL { (byte & 1 == 1).to_string() } else { byte.to_string() };
            self.put(scope, ty, &value, place);
        }
        let value = self.get(scope, ty, place);
        self.keep(scope, ty, value);
    }

    fn copy_and_return(&mut self, scope: &mut Scope, place: &str) {
        let (spare, size) =
            (pick(&mut self.noise, &["%s1", "%own", "%q"]), pick(&mut self.noise, &[4, 8]));
        self.copy(spare, place, size);
        if self.noise.bool() {
            self.touch(scope);
        }
        match self.noise.u32(..3) {
            0 => self.copy(spare, place, size),
            1 => self.copy(place, spare, size),
            _ => {
                let value = self.local_or_small(scope, I32);
                self.put(scope, I32, &value, spare);
            }
        }
    }

    fn mask(&mut self, scope: &Scope) -> String {
        let lane = self.local(scope, BOOL);
        let rest = self.noise.bool();
        self.value(format!("insertelement <2 x i1> <i1 {rest}, i1 {rest}>, i1 {lane}, i32 0"))
    }

    fn lanes(&mut self, scope: &mut Scope, place: &str) {
        const PAIR: &str = "<2 x i32>";
        let (lane, rest) =
            (self.local(scope, I32), pick(&mut self.noise, &["poison", "<i32 1, i32 2>"]));
        let mut vector = self.value(format!("insertelement {PAIR} {rest}, i32 {lane}, i32 0"));
        let (masked, mut mask) = (self.noise.bool(), self.mask(scope));
        match self.noise.u32(..4) {
            0 => vector = self.get(scope, PAIR, place),
            _ if masked => self.effect(format!(
                "call void @llvm.masked.store.v2i32.p0({PAIR} {vector}, ptr align 1 {place}, <2 x i1> {mask})"
            )),
            _ => self.put(scope, PAIR, &vector, place),
        }
        if chance(&mut self.noise, 30) {
            mask = self.mask(scope);
            self.touch(scope);
        }
        let flags = self.flags(&["nuw", "nsw"]);
        vector = match self.noise.u32(..4) {
            0 => self.value(format!("add{flags} {PAIR} {vector}, <i32 1, i32 -1>")),
            1 => {
                let whole = self.get(scope, I64, place);
                return self.keep(scope, I64, whole);
            }
            _ if masked => self.value(format!(
                "call {PAIR} @llvm.masked.load.v2i32.p0(ptr align 1 {place}, <2 x i1> {mask}, {PAIR} <i32 7, i32 8>)"
            )),
            _ => self.get(scope, PAIR, place),
        };
        let position = self.noise.u32(..2);
        let lane = self.value(format!("extractelement {PAIR} {vector}, i32 {position}"));
        self.keep(scope, I32, lane);
    }

    fn aggregate(&mut self, scope: &mut Scope, place: &str) {
        const RECORD: &str = "{ i32, i32 }";
        let (field, position) = (self.local(scope, I32), self.noise.u32(..2));
        let record =
            self.value(format!("insertvalue {RECORD} {{ i32 1, i32 2 }}, i32 {field}, {position}"));
        self.put(scope, RECORD, &record, place);
        let (ty, bytes) = (
            pick(&mut self.noise, &[I32, I32, Type::Int(16)]),
            pick(&mut self.noise, &[0, 2, 4, 4]),
        );
        let part = self.offset(place, bytes);
        let value = self.get(scope, ty, &part);
        self.keep(scope, ty, value);
    }
}
