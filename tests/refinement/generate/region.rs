//! Regions: nests of branches and loops that keep to a handful of values and addresses.
//!
//! Among the variables of a whole function, two tests seldom bear on each other and two accesses
//! seldom meet below the same joins. In a region they nearly always do.

use super::{BOOL, Generator, I32, Type, chance, pick};

/// What a region works on.
pub(super) struct Scope {
    /// The values that dominate the point being written.
    pub(super) values: Vec<(Type, String)>,
    pub(super) bases: [String; 2],
    /// The index that branches fix.
    pub(super) index: String,
    /// The operands of the last comparison.
    pub(super) compared: Option<String>,
    /// The type of most integers.
    pub(super) ty: Type,
    /// This and the following are percentages.
    pub(super) memory: u32,
    pub(super) tagged: u32,
    pub(super) exotic: u32,
}

type Arm = (String, Vec<(Type, String)>);

impl Generator {
    pub(super) fn region(&mut self) {
        let shape = &mut self.noise.fork();
        let ty = pick(shape, &[I32, I32, Type::Int(8)]);
        let mut values = vec![(I32, "%b".to_owned()), (I32, self.leaf(I32, shape))];
        values.extend([(I32, "%c".into()), (BOOL, "%flag".into()), (Type::Int(8), "%byte".into())]);
        for wide in ["%b", "%c"].into_iter().filter(|_| ty != I32) {
            values.push((ty, self.value(format!("trunc i32 {wide} to i8"))));
        }
        let bases = [(); 2].map(|()| pick(shape, &["%p", "%p", "%q", "%q", "@g0", "%s0"]).into());
        let mut scope = Scope {
            values,
            bases,
            index: "%a".into(),
            compared: None,
            ty,
            memory: pick(shape, &[0, 0, 30, 90, 100]),
            tagged: pick(shape, &[0, 0, 100]),
            exotic: pick(shape, &[0, 0, 0, 40]),
        };
        for _ in 0..2 {
            if scope.memory > 50 && chance(shape, 30) {
                self.staircase(&mut scope);
            } else {
                self.sequence(&mut scope, 2);
            }
        }
        self.show(&scope);
    }

    /// A value of this type from the scope, a recent one more often than not.
    pub(super) fn local(&mut self, scope: &Scope, ty: Type) -> String {
        let fitting: Vec<_> = scope.values.iter().filter(|(own, _)| *own == ty).collect();
        let oldest = if self.noise.bool() { fitting.len().saturating_sub(2) } else { 0 };
        match fitting.get(self.noise.usize(oldest..fitting.len().max(1))) {
            Some((_, name)) => name.clone(),
            None => self.small(ty),
        }
    }

    pub(super) fn small(&mut self, ty: Type) -> String {
        match ty {
            BOOL => self.noise.bool().to_string(),
            Type::Pointer => "@g0".into(),
            _ => pick(&mut self.noise, &[0, 1, 1, 2, 2, 3, 4, -1, 127]).to_string(),
        }
    }

    pub(super) fn local_or_small(&mut self, scope: &Scope, ty: Type) -> String {
        if chance(&mut self.noise, 40) { self.small(ty) } else { self.local(scope, ty) }
    }

    /// Adds a result to the scope, and mostly shows it to the world.
    pub(super) fn keep(&mut self, scope: &mut Scope, ty: Type, name: String) {
        if chance(&mut self.noise, 60) {
            self.observe(ty, &name);
        }
        scope.values.push((ty, name));
    }

    fn show(&mut self, scope: &Scope) {
        for (ty, name) in scope.values.iter().rev().take(2) {
            self.observe(*ty, name);
        }
    }

    fn sequence(&mut self, scope: &mut Scope, depth: u32) {
        for _ in 0..self.noise.u32(1..=2 + depth) {
            match self.noise.u32(..100) {
                0..=33 if depth > 0 => self.fork(scope, depth - 1),
                38..=43 if scope.memory < 50 => self.short_circuit(scope),
                34..=37 if depth > 0 => self.repeat(scope, depth - 1),
                44..=47 if scope.memory < 50 => self.branch_twice(scope),
                48..=49 if scope.memory < 50 => self.bounded_switch(scope),
                _ if chance(&mut self.noise, scope.memory) => self.touch(scope),
                _ => self.reason(scope),
            }
        }
    }

    fn fresh_label(&mut self) -> String {
        self.fresh_name().replace("%v", "r")
    }

    fn open(&mut self, label: &str) {
        self.code += &format!("{label}:\n");
        self.label = label.into();
    }

    fn guard(&mut self, scope: &mut Scope) -> String {
        match self.noise.u32(..10) {
            0..=2 if scope.memory > 0 => self.value("call i1 @choose()"),
            3..=5 if scope.memory > 0 => {
                let fixed = pick(&mut self.noise, &[0, 1, 1, 1, 2]);
                self.value(format!("icmp eq i32 {}, {fixed}", scope.index))
            }
            0..=2 => self.local(scope, BOOL),
            _ => self.test(scope),
        }
    }

    /// Runs `arm` if `guard` holds. Returns the two blocks that lead to what follows.
    fn only_if(&mut self, guard: &str, leaves: bool, arm: impl FnOnce(&mut Self)) -> [String; 2] {
        let (from, then, join) = (self.label.clone(), self.fresh_label(), self.fresh_label());
        self.effect(format!("br i1 {guard}, label %{then}, label %{join}"));
        self.open(&then);
        arm(self);
        self.effect(if leaves { "ret i32 0".into() } else { format!("br label %{join}") });
        let last = self.label.clone();
        self.open(&join);
        [last, from]
    }

    /// Joins after stores, and side exits with loads, which find the same joins above them.
    fn staircase(&mut self, scope: &mut Scope) {
        self.write_word(scope);
        for step in 0..self.noise.u32(3..=5) {
            let leaves = step % 2 == 1;
            let guard = if leaves { self.guard(scope) } else { self.value("call i1 @choose()") };
            self.only_if(&guard, leaves, |this| match leaves {
                true => this.show_word(scope),
                false => (0..this.noise.u32(1..=2)).for_each(|_| this.write_word(scope)),
            });
        }
        self.show_word(scope);
    }

    /// `a && b` or `a || b` as a phi, where `b` has been computed before the branch.
    fn short_circuit(&mut self, scope: &mut Scope) {
        let (second, first) = (self.test(scope), self.test(scope));
        let mut preds = self.only_if(&first, false, |_| {});
        preds.rotate_left(self.noise.usize(..2));
        let ([decided, open], constant) = (preds, self.small(BOOL));
        let phi = self.value(format!("phi i1 [ {constant}, %{decided} ], [ {second}, %{open} ]"));
        self.keep(scope, BOOL, phi);
    }

    /// Two choices between much the same values, on much the same condition.
    fn branch_twice(&mut self, scope: &mut Scope) {
        let (ty, test) = (scope.ty, self.test(scope));
        let (yes, no) = (self.local(scope, ty), self.local_or_small(scope, ty));
        let computes = self.noise.bool();
        for _ in 0..2 {
            let mut arms = [yes.clone(), no.clone()];
            if computes {
                arms[0] = self.binary("add", ty, &yes, "127");
            }
            let guard = match self.noise.u32(..6) {
                0 => self.test(scope),
                1 => self.value(format!("xor i1 {test}, true")),
                _ => test.clone(),
            };
            arms.rotate_left(usize::from(guard != test && chance(&mut self.noise, 70)));
            let [first, second] = arms;
            let choice = if chance(&mut self.noise, 35) {
                self.value(format!("select i1 {guard}, {ty} {first}, {ty} {second}"))
            } else {
                let [then, from] = self.only_if(&guard, false, |_| {});
                self.value(format!("phi {ty} [ {first}, %{then} ], [ {second}, %{from} ]"))
            };
            self.keep(scope, ty, choice);
        }
    }

    /// A switch below a bound that may leave some of its edges no value.
    fn bounded_switch(&mut self, scope: &mut Scope) {
        let (ty, key) = (scope.ty, self.local(scope, scope.ty));
        let (predicate, limit) =
            (pick(&mut self.noise, &["ult", "ult", "slt", "ne"]), self.noise.u32(1..=4));
        let guard = self.value(format!("icmp {predicate} {ty} {key}, {limit}"));
        self.only_if(&guard, false, |this| {
            let (labels, join) = ([(); 4].map(|()| this.fresh_label()), this.fresh_label());
            let cases: String =
                (0..3).map(|case| format!("{ty} {case}, label %{} ", labels[case + 1])).collect();
            this.effect(format!("switch {ty} {key}, label %{} [ {cases}]", labels[0]));
            for (number, label) in labels.iter().enumerate() {
                this.open(label);
                this.observe(I32, &number.to_string());
                this.effect(format!("br label %{join}"));
            }
            this.open(&join);
        });
    }

    /// A branch or a switch. An arm may be empty, or may leave the function.
    fn fork(&mut self, scope: &mut Scope, depth: u32) {
        let (from, join) = (self.label.clone(), self.fresh_label());
        let width = if chance(&mut self.noise, 12) { self.noise.usize(3..=4) } else { 2 };
        let mut labels: Vec<_> = (0..width).map(|_| self.fresh_label()).collect();
        if self.noise.bool() {
            labels[self.noise.usize(..width)] = join.clone();
        }
        if let [yes, no] = &labels[..] {
            let guard = self.guard(scope);
            self.effect(format!("br i1 {guard}, label %{yes}, label %{no}"));
        } else {
            let (ty, key) = (scope.ty, self.local(scope, scope.ty));
            let cases =
                labels[1..].iter().enumerate().map(|(n, to)| format!("{ty} {n}, label %{to} "));
            self.effect(format!(
                "switch {ty} {key}, label %{} [ {}]",
                labels[0],
                cases.collect::<String>()
            ));
        }
        let outer = scope.values.len();
        let leaving = self.noise.usize(..4 * width);
        let (mut arms, start) = (Vec::<Arm>::new(), self.noise.clone());
        let alike = chance(&mut self.noise, 15);
        for (position, label) in labels.iter().enumerate() {
            if *label == join {
                arms.push((from.clone(), scope.values.clone()));
                continue;
            }
            self.open(label);
            // Arms that begin alike have something to hoist.
            if alike {
                let noise = std::mem::replace(&mut self.noise, start.clone());
                self.sequence(scope, 0);
                self.noise = noise;
            }
            self.sequence(scope, depth);
            if position == leaving {
                self.show(scope);
                self.effect("ret i32 0");
            } else {
                self.effect(format!("br label %{join}"));
                arms.push((self.label.clone(), scope.values.clone()));
            }
            scope.values.truncate(outer);
        }
        self.open(&join);
        self.join(scope, arms);
    }

    fn join(&mut self, scope: &mut Scope, arms: Vec<Arm>) {
        let outer = std::mem::take(&mut scope.values);
        let mut phis = Vec::new();
        for _ in 0..self.noise.u32(..3) {
            let ty = pick(&mut self.noise, &[scope.ty, scope.ty, BOOL, BOOL, Type::Pointer]);
            let inputs = arms.iter().map(|(label, values)| {
                scope.values = if self.noise.bool() { values.clone() } else { outer.clone() };
                let input = match ty {
                    Type::Pointer => scope.bases[self.noise.usize(..2)].clone(),
                    _ => self.local_or_small(scope, ty),
                };
                format!("[ {input}, %{label} ]")
            });
            let inputs = inputs.collect::<Vec<_>>().join(", ");
            phis.push((ty, self.value(format!("phi {ty} {inputs}"))));
        }
        scope.values = outer;
        phis.into_iter().for_each(|(ty, phi)| self.keep(scope, ty, phi));
    }

    /// A loop with a counter, and a second variable that may follow it.
    fn repeat(&mut self, scope: &mut Scope, depth: u32) {
        let (from, header, latch) = (self.label.clone(), self.fresh_label(), self.fresh_label());
        let [counter, next, best, chosen] = [(); 4].map(|()| self.fresh_name());
        let start = self.local_or_small(scope, I32);
        self.effect(format!("br label %{header}"));
        self.open(&header);
        self.effect(format!("{counter} = phi i32 [ {start}, %{from} ], [ {next}, %{latch} ]"));
        self.effect(format!("{best} = phi i32 [ 0, %{from} ], [ {chosen}, %{latch} ]"));
        let outer_index = std::mem::replace(&mut scope.index, counter.clone());
        if scope.memory > 0 && self.noise.bool() {
            for index in [&counter, &best] {
                let place =
                    self.value(format!("getelementptr i32, ptr {}, i32 {index}", scope.bases[0]));
                let element = self.value(format!("load i32, ptr {place}, align 1"));
                self.keep(scope, I32, element);
            }
        } else if scope.memory > 0 && self.noise.bool() {
            // The same word on each trip, which only some trips write.
            self.show_word(scope);
            let guard = self.value("call i1 @choose()");
            self.only_if(&guard, false, |this| this.write_word(scope));
        } else {
            scope.values.extend([(I32, best.clone()), (I32, counter.clone())]);
        }
        self.sequence(scope, depth);
        self.effect(format!("br label %{latch}"));
        self.open(&latch);
        let (better, flags) = (self.guard(scope), self.flags(&["nuw", "nsw"]));
        self.effect(format!("{chosen} = select i1 {better}, i32 {counter}, i32 {best}"));
        self.effect(format!("{next} = add{flags} i32 {counter}, 1"));
        let again = match self.noise.bool() {
            true => self.value("call i1 @choose()"),
            false => self.value(format!("icmp ult i32 {next}, 4")),
        };
        let exit = self.fresh_label();
        self.effect(format!("br i1 {again}, label %{header}, label %{exit}"));
        self.open(&exit);
        scope.index = outer_index;
    }
}
