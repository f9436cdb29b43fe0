//! Congruences, their lattice and their transfer functions (sections 2 to 7).

use fastrand::Rng;

use super::VARIABLES;
use crate::api::tests::{assert_exercised, for_each_seed};
use crate::paper::{Congruence, Term, Transfer, Universe, Variable};

/// A small universe, and random things in it.
struct World<'r> {
    rng: &'r mut Rng,
    universe: Universe,
    variables: [Variable; 4],
    constants: [Term; 2],
    /// What random congruences are mostly made from, so that they have something in common.
    stock: Vec<Transfer>,
}

fn for_each_world(mut case: impl FnMut(&mut World<'_>)) {
    for_each_seed(300, |rng| {
        let mut universe = Universe::new();
        let variables = VARIABLES.map(|name| universe.variable(name));
        let constants = ["1", "2"].map(|name| universe.constant(name));
        let mut world = World { rng, universe, variables, constants, stock: Vec::new() };
        world.stock = (0..3).map(|_| world.transfer()).collect();
        case(&mut world);
    });
}

impl World<'_> {
    fn variable(&mut self) -> Variable {
        self.variables[self.rng.usize(..4)]
    }

    fn term(&mut self, depth: usize) -> Term {
        let operands = match self.rng.u8(..if depth == 0 { 4 } else { 8 }) {
            0..3 => return self.variable().into(),
            3 => return self.constants[self.rng.usize(..2)],
            4 | 5 => vec![self.term(depth - 1)],
            _ => vec![self.term(depth - 1), self.term(depth - 1)],
        };
        self.universe.apply("f", &operands)
    }

    fn term_without(&mut self, variable: Variable) -> Term {
        let term = self.term(2);
        self.universe.substitute(term, variable, self.constants[0])
    }

    fn transfer(&mut self) -> Transfer {
        let variable = self.variable();
        match self.rng.u8(..5) {
            0 => Transfer::Unknown(variable),
            _ => Transfer::Assign(variable, self.term_without(variable)),
        }
    }

    /// The result of some transfer functions and confluences, starting from ⊥.
    fn congruence(&mut self) -> Congruence {
        let mut paths = [Congruence::bottom(), Congruence::bottom()];
        for path in &mut paths {
            let own: Vec<Transfer> = (0..self.rng.usize(..4)).map(|_| self.transfer()).collect();
            for transfer in own.iter().chain(&self.stock[self.rng.usize(..2)..]) {
                *path = transfer.apply(&mut self.universe, path);
            }
        }
        if self.rng.bool() { self.meet(&paths[0], &paths[1]) } else { paths[0].clone() }
    }

    /// A congruence or, now and then, ⊤.
    fn element(&mut self) -> Congruence {
        if self.rng.u8(..10) == 0 { Congruence::top() } else { self.congruence() }
    }

    fn meet(&mut self, p: &Congruence, q: &Congruence) -> Congruence {
        p.confluence(&mut self.universe, q)
    }

    fn relates(&mut self, p: &Congruence, [a, b]: [Term; 2]) -> bool {
        p.relates(&mut self.universe, a, b)
    }

    /// Pairs of terms, many of which some congruence of this world relates.
    fn pairs(&mut self) -> Vec<[Term; 2]> {
        let mut terms: Vec<Term> =
            self.variables.map(Term::from).into_iter().chain(self.constants).collect();
        for transfer in self.stock.clone() {
            if let Transfer::Assign(variable, term) = transfer {
                terms.push(term);
                terms.extend(
                    [variable.into(), term].map(|operand| self.universe.apply("f", &[operand])),
                );
            }
        }
        terms.extend([(); 4].map(|()| self.term(2)));
        (0..terms.len())
            .flat_map(|b| (0..b).map(move |a| [a, b]))
            .map(|pair| pair.map(|index| terms[index]))
            .collect()
    }

    fn substituted(&mut self, pair: [Term; 2], variable: Variable, by: Term) -> [Term; 2] {
        pair.map(|term| self.universe.substitute(term, variable, by))
    }

    fn assert_axioms(&mut self, p: &Congruence) {
        assert!(!self.relates(p, self.constants));
        let pairs = self.pairs();
        let related: Vec<_> = pairs.iter().copied().filter(|&pair| self.relates(p, pair)).collect();
        for &[a, b] in &pairs {
            let same = self.relates(p, [a, b]);
            assert!(self.relates(p, [a, a]) && self.relates(p, [b, a]) == same);
            let pool = if related.is_empty() || self.rng.bool() { &pairs } else { &related };
            let [c, d] = pool[self.rng.usize(..pool.len())];
            assert!(!same || self.relates(p, [a, c]) == self.relates(p, [b, c]));
            let sums = [[a, c], [b, d]].map(|operands| self.universe.apply("f", &operands));
            assert_eq!(self.relates(p, sums), same && self.relates(p, [c, d]));
            if same && self.constants.contains(&a) {
                assert!(a == b || self.variables.map(Term::from).contains(&b));
            }
        }
    }
}

#[test]
fn substitution_replaces_every_occurrence_once() {
    let mut universe = Universe::new();
    let (x, y) = (universe.variable("x"), universe.variable("y"));
    let inner = universe.apply("+", &[x.into(), y.into()]);
    let outer = universe.apply("f", &[x.into(), inner]);
    let result = universe.substitute(outer, x, inner);
    assert_eq!(universe.display(result), "f(x + y, (x + y) + y)");
}

#[test]
fn every_operation_gives_a_congruence() {
    for_each_world(|world| {
        let (p, q, transfer) = (world.congruence(), world.congruence(), world.transfer());
        let (after, meet) = (transfer.apply(&mut world.universe, &p), world.meet(&p, &q));
        for congruence in [Congruence::bottom(), p, after, meet] {
            world.assert_axioms(&congruence);
        }
    });
}

#[test]
fn congruent_terms_may_be_substituted_for_each_other() {
    for_each_world(|world| {
        let p = world.congruence();
        for pair in world.pairs() {
            let (context, hole) = (world.term(2), world.variable());
            let filled = pair.map(|term| world.universe.substitute(context, hole, term));
            assert!(!world.relates(&p, pair) || world.relates(&p, filled));
        }
    });
}

#[test]
fn confluence_is_intersection() {
    let mut survivors = 0;
    for_each_world(|world| {
        let (p, q) = (world.element(), world.element());
        let meet = world.meet(&p, &q);
        for pair in world.pairs() {
            let both = world.relates(&p, pair) && world.relates(&q, pair);
            assert_eq!(world.relates(&meet, pair), both);
            survivors += usize::from(both && pair[0] != pair[1] && meet != p && meet != q);
        }
    });
    assert_exercised("relations that survive a proper confluence", survivors);
}

#[test]
fn congruences_form_a_lattice() {
    for_each_world(|world| {
        let [p, q, r] = [(); 3].map(|()| world.element());
        let (pq, qr) = (world.meet(&p, &q), world.meet(&q, &r));
        assert_eq!(world.meet(&p, &p), p);
        assert_eq!(world.meet(&q, &p), pq);
        let pqr = world.meet(&pq, &r);
        assert_eq!(world.meet(&p, &qr), pqr);
        assert_eq!(world.meet(&p, &Congruence::top()), p);
        assert_eq!(world.meet(&p, &Congruence::bottom()), Congruence::bottom());

        let universe = &mut world.universe;
        assert!(
            Congruence::bottom().refines(universe, &p) && p.refines(universe, &Congruence::top())
        );
        assert!(
            pqr.refines(universe, &pq) && pq.refines(universe, &p) && pqr.refines(universe, &p)
        );
        assert_eq!(p.refines(universe, &q), pq == p);
        assert_eq!(p.refines(universe, &q) && q.refines(universe, &p), p == q);
        assert_eq!(r.refines(universe, &p) && r.refines(universe, &q), r.refines(universe, &pq));
    });
}

#[test]
fn the_normal_form_drops_what_no_term_can_express() {
    let mut universe = Universe::new();
    let [a, x, y] = ["a", "x", "y"].map(|name| universe.variable(name));
    let f_of_a = universe.apply("f", &[a.into()]);
    let copy = |universe: &mut Universe, before: Congruence| before.assign(universe, y, x.into());
    let computed = Congruence::bottom().assign(&mut universe, x, f_of_a);
    let (computed, plain) =
        (copy(&mut universe, computed), copy(&mut universe, Congruence::bottom()));
    assert_ne!(computed, plain);
    assert_eq!(computed.assign_unknown(&mut universe, a), plain);
}

#[test]
fn an_assignment_relates_what_its_substitution_did() {
    for_each_world(|world| {
        let (p, y) = (world.element(), world.variable());
        let beta = world.term_without(y);
        let after = p.assign(&mut world.universe, y, beta);
        assert_eq!(after.is_top(), p.is_top());
        for pair in world.pairs().into_iter().chain([[y.into(), beta]]) {
            let before = world.substituted(pair, y, beta);
            assert_eq!(world.relates(&after, pair), world.relates(&p, before));
        }
    });
}

#[test]
fn both_transfer_functions_are_distributive_and_monotone() {
    for_each_world(|world| {
        let y = world.variable();
        for transfer in [Transfer::Assign(y, world.term_without(y)), Transfer::Unknown(y)] {
            let family: Vec<Congruence> =
                (0..world.rng.usize(2..5)).map(|_| world.element()).collect();
            let (mut meet, mut meet_of_images) = (Congruence::top(), Congruence::top());
            for p in &family {
                let image = transfer.apply(&mut world.universe, p);
                (meet, meet_of_images) =
                    (world.meet(&meet, p), world.meet(&meet_of_images, &image));
                let image_of_meet = transfer.apply(&mut world.universe, &meet);
                assert_eq!(image_of_meet, meet_of_images);
                assert!(image_of_meet.refines(&mut world.universe, &image));
            }
        }
    });
}

#[test]
fn an_unknown_value_is_the_meet_of_two_constants() {
    for_each_world(|world| {
        let (p, y) = (world.element(), world.variable());
        let [first, second] =
            world.constants.map(|constant| p.assign(&mut world.universe, y, constant));
        let either = world.meet(&first, &second);
        assert_eq!(p.assign_unknown(&mut world.universe, y), world.meet(&p, &either));
    });
}

#[test]
fn an_unknown_value_keeps_what_every_assignment_keeps() {
    for_each_world(|world| {
        let (p, y) = (world.congruence(), world.variable());
        let after = p.assign_unknown(&mut world.universe, y);
        let betas =
            [world.constants[0], world.constants[1], world.term_without(y), world.term_without(y)];
        for pair in world.pairs() {
            let kept = betas
                .map(|beta| world.substituted(pair, y, beta))
                .map(|pair| world.relates(&p, pair));
            assert_eq!(kept[0] && kept[1], kept == [true; 4], "two constants decide for all terms");
            assert_eq!(world.relates(&after, pair), world.relates(&p, pair) && kept == [true; 4]);
        }
    });
}
