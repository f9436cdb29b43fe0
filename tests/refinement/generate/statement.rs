//! What a block does: assignments, observations and calls.

use fastrand::Rng;

use super::{BOOL, Generator, I32, Type, VARIABLES, chance, pick};

impl Generator {
    /// Lets some variables start as constants, so that there is something to fold.
    pub(super) fn initialise_variables(&mut self) {
        for (index, (ty, _)) in VARIABLES.into_iter().enumerate() {
            if ty != Type::Pointer && chance(&mut self.noise, 15) {
                let shape = &mut self.noise.fork();
                self.variables[index] = self.constant(ty, shape);
                self.variables[index + VARIABLES.len()] = self.variables[index].clone();
            }
        }
    }

    pub(super) fn statements(&mut self) {
        if chance(&mut self.noise, self.style.regions) {
            return self.region();
        }
        for _ in 0..self.noise.u32(..6) {
            self.on_twins = self.style.twins > 0 && chance(&mut self.noise, 30);
            let ty = self.some_type();
            match self.noise.u32(..100) {
                0..=34 if chance(&mut self.noise, self.style.memory) => self.write_memory(),
                0..=54 => {
                    let value = self.any(ty);
                    self.observe(ty, &value);
                }
                55..=92 => self.assign_twins(ty),
                93..=94 => {
                    let fact = self.any(BOOL);
                    self.effect(format!("call void @llvm.assume(i1 {fact})"));
                }
                _ => self.guarded_division(),
            }
        }
        self.on_twins = false;
    }

    fn some_type(&mut self) -> Type {
        if chance(&mut self.noise, 50) { I32 } else { pick(&mut self.noise, &VARIABLES).0 }
    }

    pub(super) fn observe(&mut self, ty: Type, value: &str) {
        self.effect(format!("call void (...) @observe({ty} {value})"));
    }

    fn assign_twins(&mut self, ty: Type) {
        let shape = self.noise.fork();
        self.on_twins = false;
        let before = self.variables.clone();
        let target = self.assign(ty, &mut shape.clone());
        if self.style.twins == 0 {
            return;
        }
        self.on_twins = true;
        if chance(&mut self.noise, self.style.twins) {
            self.assign(ty, &mut shape.clone());
        } else if self.noise.bool() {
            // The twin lags one step behind.
            self.variables[target + VARIABLES.len()] = before[target].clone();
        }
    }

    /// Assigns some variable, and returns its index.
    fn assign(&mut self, ty: Type, shape: &mut Rng) -> usize {
        let target = self.variable(ty, shape);
        let old = self.variables[target].clone();
        self.variables[target] = match (ty, shape.u32(..10)) {
            (Type::Int(8..), 0..=2) => {
                let flags = self.flags(&["nuw", "nsw"]);
                self.value(format!("add{flags} {ty} {old}, {}", pick(shape, &[1, 1, 1, 2, -1])))
            }
            (Type::Pointer, 0..=5) => self.offset(&old, 4),
            (_, 3..=4) => self.leaf(ty, shape),
            _ => self.shared(ty, 2, shape),
        };
        target
    }

    /// A division that is safe only because the call before it does not always return.
    fn guarded_division(&mut self) {
        let number = self.noise.u64(..self.style.shapes);
        let shape = &mut self.shape(100, number);
        let (dividend, divisor) = (self.leaf(I32, shape), self.leaf(I32, shape));
        match self.noise.u32(..5) {
            0 => {}
            1 => drop(self.value(format!("call i32 @spin_on_zero(i32 {divisor})"))),
            _ => self.effect(format!("call void @exit_on_zero(i32 {divisor})")),
        }
        let result = match pick(shape, &["udiv", "sdiv", "urem", "call"]) {
            "call" => self.value(format!("call i32 @trap_on_zero(i32 {divisor})")),
            opcode => self.value(format!("{opcode} i32 {dividend}, {divisor}")),
        };
        self.observe(I32, &result);
    }
}
