//! Frameworks, the fix-point and the paths (sections 8 to 10), and the engines against each other.

use cranelift_entity::EntityRef;

use super::random_program;
use crate::api::tests::{RandomFunction, assert_exercised, for_each_seed};
use crate::explain::tests::confirms;
use crate::paper::flow::Names;
use crate::paper::{Congruence, Error, Framework, Point, Program, Term, Transfer, Universe};
use crate::solve::solve;
use crate::ssa::{BlockId, Def, Dominators, Function, OpId, ValueId};

fn for_each_program(cases: u64, mut case: impl FnMut(&Framework, &mut Universe, &str)) {
    for_each_seed(cases, |rng| {
        let text = random_program(rng);
        let mut program = Program::parse(&text).unwrap();
        case(&program.framework, &mut program.universe, &text);
    });
}

#[test]
fn frameworks_keep_the_rules() {
    let mut universe = Universe::new();
    let x = universe.variable("x");
    let (unknown, f_of_x) = (Transfer::Unknown(x), universe.apply("f", &[x.into()]));
    let after_entry = |point| Framework::new(&universe, vec![Point::Entry, point]).err();
    assert_eq!(after_entry(Point::Function(0, unknown)), None);
    assert_eq!(after_entry(Point::Entry), Some(Error::MisplacedEntry(1)));
    assert_eq!(after_entry(Point::Confluence([0, 2])), Some(Error::NoSuchPredecessor(1)));
    assert_eq!(after_entry(Point::Function(1, unknown)), Some(Error::Unreachable(1)));
    assert_eq!(
        after_entry(Point::Function(0, Transfer::Assign(x, f_of_x))),
        Some(Error::SelfReference(1))
    );
    assert_eq!(Framework::new(&universe, Vec::new()).err(), Some(Error::MisplacedEntry(0)));
}

#[test]
fn the_iterates_descend_to_the_maximum_fixpoint() {
    for_each_program(200, |framework, universe, text| {
        let mut iterates = vec![vec![Congruence::top(); framework.points().len()]];
        let fixpoint = framework
            .iterate(universe, &mut |_, iterate| iterates.push(iterate.congruences.to_vec()));
        let fixpoint = fixpoint.unwrap();
        for pair in iterates.windows(2) {
            assert_eq!(framework.composite(universe, &pair[0]), pair[1], "{text}");
            assert!(pair[1].iter().zip(&pair[0]).all(|(new, old)| new.refines(universe, old)));
        }
        assert_eq!(iterates.last(), Some(&fixpoint));
        assert_eq!(framework.composite(universe, &fixpoint), fixpoint, "{text}");
    });
}

#[test]
fn the_meet_over_short_paths_is_the_iterate() {
    for_each_program(100, |framework, universe, text| {
        let mut iterate = vec![Congruence::top(); framework.points().len()];
        for length in 0..18 {
            assert_eq!(
                framework.meet_over_paths(universe, length).unwrap(),
                iterate,
                "{length}: {text}"
            );
            iterate = framework.composite(universe, &iterate);
        }
    });
}

#[test]
fn the_meet_over_all_paths_is_the_fixpoint() {
    let mut enumerated = 0;
    for_each_program(200, |framework, universe, text| {
        let mut length = 0;
        let fixpoint =
            framework.iterate(universe, &mut |_, iterate| length = iterate.number).unwrap();
        // The number of paths is exponential in their length.
        if length <= 24 {
            assert_eq!(
                framework.enumerate(universe, None, &mut |_, _| {}).unwrap(),
                fixpoint,
                "{text}"
            );
            enumerated += 1;
        }
    });
    assert_exercised("programs whose paths were enumerated", enumerated);
}

#[test]
fn a_path_congruence_follows_its_path() {
    let Program { mut universe, framework, .. } =
        Program::parse("x = 1\nl: y = x\nx = 2\ngoto l").unwrap();
    let (y, two) = (universe.variable("y").into(), universe.constant("2"));
    let mut y_is_two = |path: &[usize]| {
        framework.path_congruence(&mut universe, path).map(|end| end.relates(&mut universe, y, two))
    };
    assert_eq!(y_is_two(&[0, 1, 2, 3]), Ok(false));
    assert_eq!(y_is_two(&[0, 1, 2, 3, 4, 2, 3]), Ok(true));
    for wrong in [&[][..], &[1, 2], &[0, 2], &[0, 9]] {
        assert_eq!(y_is_two(wrong), Err(Error::NotAPath));
    }
}

#[test]
fn the_solver_finds_the_fixpoint() {
    for_each_program(1000, |framework, universe, text| {
        let fixpoint = framework.maximum_fixpoint(universe).unwrap();
        assert_eq!(framework.solve_sparsely(universe).unwrap(), (fixpoint, true), "{text}");
    });
}

#[test]
fn explain_agrees_with_the_fixpoint() {
    for_each_program(200, |framework, universe, text| {
        let fixpoint = framework.maximum_fixpoint(universe).unwrap();
        let ssa = framework.to_ssa(universe);
        let variables: Vec<Term> =
            universe.variables.iter().map(|&(variable, _)| variable.into()).collect();
        for (congruence, values) in fixpoint.iter().zip(&ssa.values) {
            for (a, b) in (0..values.len()).flat_map(|b| (0..b).map(move |a| (a, b))) {
                let expected = congruence.relates(universe, variables[a], variables[b]);
                assert_eq!(confirms(&ssa.function, [values[a], values[b]]), expected, "{text}");
            }
        }
    });
}

#[test]
fn the_appendix_never_claims_more() {
    let mut incomplete = 0;
    for_each_program(200, |framework, universe, text| {
        let (fixpoint, appendix) = (
            framework.maximum_fixpoint(universe).unwrap(),
            framework.appendix_c(universe).unwrap(),
        );
        assert!(
            appendix.iter().zip(&fixpoint).all(|(less, more)| less.refines(universe, more)),
            "{text}"
        );
        let has_joins =
            framework.points().iter().any(|point| matches!(point, Point::Confluence(_)));
        assert!(has_joins || appendix == fixpoint, "{text}");
        incomplete += usize::from(appendix != fixpoint);
    });
    assert_exercised("programs on which the appendix misses something", incomplete);
}

#[test]
fn the_printed_test_for_convergence_stops_too_early() {
    let mut program =
        Program::parse(include_str!("../../../testdata/flow/appendix-stops-early.flow")).unwrap();
    let (assertion, point) = &program.assertions[0];
    let ([left, right], point) = (assertion.sides, point.unwrap());
    let mut as_printed = None;
    let mended = program.framework.tabulate(&mut program.universe, &mut |universe, pass| {
        if pass.looks_settled {
            as_printed.get_or_insert(pass.congruences[point].relates(universe, left, right));
        }
    });
    let fixpoint = program.framework.maximum_fixpoint(&mut program.universe);
    let [mended, truth] = [mended, fixpoint]
        .map(|all| all.unwrap()[point].relates(&mut program.universe, left, right));
    assert_eq!((as_printed, mended, truth), (Some(true), false, false));
}

struct Numbers;

impl Names for Numbers {
    fn value(&mut self, value: ValueId) -> String {
        value.to_string()
    }

    fn block(&mut self, block: BlockId) -> String {
        block.to_string()
    }

    fn operator(&mut self, op: OpId) -> String {
        op.to_string()
    }
}

/// Holds the fix-point of `function`, lowered to a framework, against the solver, `explain` and,
/// if it is small enough, the appendix. Returns how many pairs are equivalent.
pub(crate) fn assert_engines_agree_on(function: &Function) -> Result<usize, Error> {
    let mut program = Program::from_ssa(function, &mut Numbers);
    let fixpoint = program.framework.maximum_fixpoint(&mut program.universe)?;
    let (numbering, dominators) = (solve(function.clone()), Dominators::new(&function.cfg));
    let mut equivalent = 0;
    for later in function.values().filter(|&value| !function.is_global(value)) {
        let term = program.expressions[later.index()];
        let defines = |point: &Point| match *point {
            Point::Function(_, Transfer::Assign(y, _) | Transfer::Unknown(y)) => term == y.into(),
            _ => false,
        };
        let point = match function.def(later) {
            Def::Phi => program.point(&function.block(later).to_string()),
            _ => program.framework.points().iter().position(defines),
        };
        for earlier in function.values().filter(|&value| value < later || function.is_global(value))
        {
            if dominators.dominates(function.block(earlier), function.block(later)) {
                let other = program.expressions[earlier.index()];
                let expected = fixpoint[point.unwrap()].relates(&mut program.universe, other, term);
                assert_eq!(numbering.term_of[earlier] == numbering.term_of[later], expected);
                assert_eq!(confirms(function, [earlier, later]), expected);
                equivalent += usize::from(expected);
            }
        }
    }
    let universe = &mut program.universe;
    assert_eq!(program.framework.solve_sparsely(universe)?.0, fixpoint);
    // The tables grow with the cube of the variables when an operator has three operands.
    if universe.variables.len() <= 16
        && let Ok(appendix) = program.framework.appendix_c(universe)
    {
        assert!(appendix.iter().zip(&fixpoint).all(|(less, more)| less.refines(universe, more)));
    }
    Ok(equivalent)
}

#[test]
fn the_engines_agree_on_lowered_functions() {
    let mut equivalent = 0;
    for_each_seed(50, |rng| {
        equivalent += assert_engines_agree_on(&RandomFunction::new(rng).build().0.lowered).unwrap();
    });
    assert_exercised("equivalent pairs", equivalent);
}
