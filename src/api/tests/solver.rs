//! The solver and the planner against the oracle.

use super::graphs::dominates;
use super::oracle::Oracle;
use super::{Kind, RandomFunction, Run, assert_exercised, for_each_seed};
use crate::{Analysis, Availability};

#[test]
fn finds_exactly_the_equivalences_of_the_definition() {
    let (mut pairs, mut phi_and_operation) = (0, 0);
    for_each_seed(300, |rng| {
        let function = RandomFunction::new(rng);
        let (built, values) = function.build();
        let (analysis, mut oracle) = (built.analyze(), Oracle::new(&function));
        assert!(analysis.is_complete());
        let classes = analysis.classes();
        for (a, b) in (0..values.len()).flat_map(|b| (0..b).map(move |a| (a, b))) {
            let found = analysis.equivalent(values[a], values[b]);
            let together =
                |class: &Vec<_>| class.contains(&values[a]) && class.contains(&values[b]);
            assert_eq!(found, classes.iter().any(together));
            if oracle.precedes(a, b) {
                assert_eq!(found, oracle.equal(a, b), "v{a} and v{b} in {function:?}");
                let kinds = (&function.values[a].1, &function.values[b].1);
                pairs += usize::from(found);
                phi_and_operation +=
                    usize::from(found && matches!(kinds, (Kind::Phi(_), Kind::Operation(..))));
            }
        }
    });
    assert_exercised("equivalent pairs", pairs);
    assert_exercised("operations equal to an earlier phi", phi_and_operation);
}

#[test]
fn finds_exactly_the_dominated_and_the_available_values() {
    let (mut dominated, mut available, mut unsettled) = (0, 0, 0);
    for_each_seed(300, |rng| {
        let function = RandomFunction::new(rng);
        let (analysis, mut oracle) = (function.build().0.analyze(), Oracle::new(&function));
        for (value, (_, kind)) in function.values.iter().enumerate() {
            let found = analysis.redundancies().iter().find(|edit| edit.value.index() == value);
            let found = found.map(|edit| edit.availability);
            let holder = (0..value)
                .find(|&other| oracle.precedes(other, value) && oracle.equal(other, value));
            if let Some(holder) = holder {
                let is_constant = function.values[holder].1 == Kind::Constant;
                assert_eq!(
                    found.map(|how| how == Availability::Constant),
                    Some(is_constant),
                    "v{value} in {function:?}"
                );
                dominated += 1;
            } else if !matches!(kind, Kind::Operation(..)) {
                assert_eq!(found, None, "v{value} in {function:?}");
            } else if let Some(expected) = oracle.on_every_path(value) {
                assert_eq!(
                    found,
                    expected.then_some(Availability::EveryPath),
                    "v{value} in {function:?}"
                );
                available += usize::from(expected);
            } else {
                unsettled += 1;
            }
        }
    });
    assert_exercised("dominated values", dominated);
    assert_exercised("values available on every path", available);
    eprintln!("values on which the oracle gave up: {unsettled}");
    assert!(unsettled <= 1 + available / 20);
}

/// `function` with the new phis in place and each use of a redundant value replaced.
fn rewritten(function: &RandomFunction, analysis: &Analysis) -> (RandomFunction, Vec<usize>) {
    let mut result = function.clone();
    for phi in analysis.new_phis() {
        assert_eq!(phi.value.index(), result.values.len());
        let inputs = phi.inputs.iter().map(|(from, input)| (from.index(), input.index()));
        result.values.push((phi.block.index(), Kind::Phi(inputs.collect())));
    }
    let mut stand_in: Vec<usize> = (0..result.values.len()).collect();
    analysis
        .redundancies()
        .iter()
        .for_each(|edit| stand_in[edit.value.index()] = edit.replacement.index());
    for (value, (_, kind)) in result.values.iter_mut().enumerate() {
        let uses: Vec<&mut usize> = match kind {
            Kind::Operation(_, operands) => operands.iter_mut().collect(),
            Kind::Phi(inputs) => inputs.iter_mut().map(|(_, input)| input).collect(),
            _ => Vec::new(),
        };
        for used in uses {
            assert!(
                value < function.values.len() || stand_in[*used] == *used,
                "a new phi uses what goes"
            );
            *used = stand_in[*used];
        }
    }
    (result, stand_in)
}

#[test]
fn each_replacement_holds_the_same_term_on_random_paths() {
    for_each_seed(1000, |rng| {
        let function = RandomFunction::new(rng);
        let (edited, stand_in) = rewritten(&function, &function.build().0.analyze());
        for (value, &by) in stand_in.iter().enumerate() {
            assert_eq!(stand_in[by], by, "a replacement stays");
            assert!(dominates(&edited.successors, edited.values[by].0, edited.values[value].0));
        }
        // The redundant values are still there, so a wrong replacement shows against its own.
        for _ in 0..8 {
            let mut run = Run::new(&edited);
            for _ in 0..24 {
                for value in edited.members(run.block) {
                    assert_eq!(
                        run.held[&value], run.held[&stand_in[value]],
                        "v{value} in {function:?}"
                    );
                }
                let Some(&next) = rng.choice(&edited.successors[run.block]) else { break };
                run.step(next);
            }
        }
    });
}
