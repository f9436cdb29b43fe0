//! Verdicts against the solver, and witnesses against a plain execution.

use cranelift_entity::EntityRef;

use super::*;
use crate::FunctionBuilder;
use crate::api::tests::{RandomFunction, Run, assert_exercised, for_each_seed};
use crate::solve::solve;

/// Whether `explain` finds the values equivalent. It must decide, and have a path if they differ.
pub(crate) fn confirms(function: &Function, values: [ValueId; 2]) -> bool {
    match explain(function, values).verdict {
        Verdict::Equivalent(_) => true,
        Verdict::Different(Some(Witness { terms: [a, b], .. })) if a != b => false,
        Verdict::Apart => false,
        _ => panic!("{values:?} have neither a proof nor a witness"),
    }
}

#[test]
fn agrees_with_the_solver_on_all_pairs() {
    let mut side_by_side = 0;
    for_each_seed(100, |rng| {
        let function = RandomFunction::new(rng).build().0.lowered;
        let numbering = solve(function.clone());
        let dominators = Dominators::new(&function.cfg);
        for (a, b) in
            function.values().flat_map(|b| function.values().take(b.index()).map(move |a| (a, b)))
        {
            let equivalent = numbering.term_of[a] == numbering.term_of[b];
            assert_eq!(confirms(&function, [a, b]), equivalent, "{a} and {b} in {function:?}");
            side_by_side += usize::from(
                equivalent && !dominators.dominates(function.block(a), function.block(b)),
            );
        }
    });
    assert_exercised("equivalent values of which neither dominates", side_by_side);
}

#[test]
fn each_witness_replays_to_different_terms() {
    let (mut replayed, mut looping) = (0, 0);
    for_each_seed(100, |rng| {
        let random = RandomFunction::new(rng);
        let crate::Function { lowered: function, ids, .. } = random.build().0;
        let dominators = Dominators::new(&function.cfg);
        for pair in (0..ids.len()).flat_map(|b| (0..b).map(move |a| [a, b])) {
            let values = pair.map(|index| ids[index].unwrap());
            let [above, below] = values.map(|value| function.block(value));
            if dominators.dominates(above, below)
                && let Verdict::Different(witness) = explain(&function, values).verdict
            {
                let path = witness.unwrap().path;
                assert_eq!((path[0], path[path.len() - 1]), (BlockId::ENTRY, below));
                let mut run = Run::new(&random);
                path[1..].iter().for_each(|&block| run.step(function.cfg.source(block) as usize));
                assert_ne!(
                    run.held[&pair[0]], run.held[&pair[1]],
                    "{pair:?} on {path:?} in {random:?}"
                );
                replayed += 1;
                looping += usize::from(!path.is_sorted_by(|a, b| a < b));
            }
        }
    });
    assert_exercised("witnesses replayed", replayed);
    assert_exercised("witnesses that go round a loop", looping);
}

#[test]
fn a_failed_proof_leaves_nothing_behind() {
    for_each_seed(200, |rng| {
        let function = RandomFunction::new(rng).build().0.lowered;
        let numbering = solve(function.clone());
        let dominators = Dominators::new(&function.cfg);
        let mut prover = Prover::new(&function);
        for _ in 0..200 {
            let [a, b] = [(); 2].map(|()| ValueId::new(rng.usize(..function.value_count())));
            if dominators.dominates(function.block(a), function.block(b)) {
                assert_eq!(
                    prover.prove([a, b]).is_ok(),
                    numbering.term_of[a] == numbering.term_of[b]
                );
            }
        }
    });
}

/// A loop whose phis pass a value along: the first two differ only after `length - 1` trips.
fn shift_register(length: usize) -> (Function, [ValueId; 2]) {
    let mut builder = FunctionBuilder::new();
    let (entry, body, start) = (builder.entry(), builder.block(), builder.argument());
    builder.edge(entry, body);
    builder.edge(body, body);
    let mut stages: Vec<_> = (0..length).map(|_| builder.phi(body)).collect();
    stages.push(builder.operation(body, 0, &[stages[0]]));
    for pair in stages.windows(2) {
        builder.phi_input(pair[0], entry, start);
        builder.phi_input(pair[0], body, pair[1]);
    }
    let function = builder.finish().unwrap();
    (function.lowered, [0, 1].map(|stage| function.ids[stages[stage].index()].unwrap()))
}

#[test]
fn a_long_witness_fits_the_linear_budget() {
    let (function, values) = shift_register(30_000);
    let Verdict::Different(Some(witness)) = explain(&function, values).verdict else {
        panic!("no witness")
    };
    assert_eq!(witness.path.len(), 1 + 30_000);
}

#[test]
fn a_small_budget_never_gives_a_wrong_answer() {
    let (function, values) = shift_register(20);
    let verdict = |steps| explain_within(&function, values, Budget::of(steps)).verdict;
    assert!(matches!(verdict(10), Verdict::Undecided));
    for steps in 0..300 {
        match verdict(steps) {
            Verdict::Undecided | Verdict::Different(None) => {}
            Verdict::Different(Some(witness)) => assert_eq!(witness.path.len(), 21),
            Verdict::Equivalent(_) | Verdict::Apart => panic!("a wrong answer in {steps} steps"),
        }
    }
}

#[test]
fn a_proof_that_is_too_long_falls_back_on_the_shortest_path() {
    // Carrying a term n deep across n joins takes quadratic work.
    let mut builder = FunctionBuilder::new();
    let (mut block, start) = (builder.entry(), builder.argument());
    let mut phis = Vec::new();
    for _ in 0..100 {
        let (from, input) = (block, phis.last().copied().unwrap_or(start));
        block = builder.block();
        builder.edge(from, block);
        phis.push(builder.phi(block));
        builder.phi_input(phis[phis.len() - 1], from, input);
    }
    let deep = (0..100).fold(phis[99], |operand, _| builder.operation(block, 0, &[operand]));
    let function = builder.finish().unwrap();
    let values = [phis[0], deep].map(|value| function.ids[value.index()].unwrap());
    let verdict = explain_within(&function.lowered, values, Budget::of(2000)).verdict;
    assert!(matches!(verdict, Verdict::Different(Some(_))));
}
