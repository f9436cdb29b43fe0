//! The public API as another compiler would use it. This needs no LLVM.

use herbrand_gvn::{Availability, Block, BuildError, FunctionBuilder, Value};

const ADD: u64 = 0;

/// Two branches that join, and an argument.
struct Diamond {
    builder: FunctionBuilder,
    left: Block,
    right: Block,
    join: Block,
    a: Value,
}

fn diamond() -> Diamond {
    let mut builder = FunctionBuilder::new();
    let [left, right, join] = [(); 3].map(|()| builder.block());
    for branch in [left, right] {
        builder.edge(builder.entry(), branch);
        builder.edge(branch, join);
    }
    Diamond { a: builder.argument(), builder, left, right, join }
}

/// Runs `spoil`, which returns the error that it expects.
fn assert_refused(spoil: impl FnOnce(&mut Diamond) -> BuildError) {
    let mut diamond = diamond();
    let expected = spoil(&mut diamond);
    assert_eq!(diamond.builder.finish().err(), Some(expected));
}

impl Diamond {
    fn phi(&mut self, inputs: &[(Block, Value)]) -> Value {
        let phi = self.builder.phi(self.join);
        inputs.iter().for_each(|&(from, value)| self.builder.phi_input(phi, from, value));
        phi
    }
}

#[test]
fn a_phi_needs_one_input_for_each_predecessor() {
    assert_refused(|d| BuildError::MissingInput { phi: d.phi(&[(d.left, d.a)]), from: d.right });
    assert_refused(|d| {
        let phi = d.phi(&[(d.left, d.a), (d.right, d.a), (d.join, d.a)]);
        BuildError::ExtraInput { phi, from: d.join }
    });
    assert_refused(|d| {
        let b = d.builder.argument();
        let phi = d.phi(&[(d.left, d.a), (d.right, d.a), (d.left, b)]);
        BuildError::ConflictingInputs { phi, from: d.left }
    });
    assert_refused(|d| {
        d.builder.phi_input(d.a, d.left, d.a);
        BuildError::NotAPhi { value: d.a }
    });
}

#[test]
fn a_definition_must_dominate_its_uses() {
    assert_refused(|d| {
        let value = d.builder.unknown(d.left);
        BuildError::NotDominated { value, user: d.builder.operation(d.join, ADD, &[value]) }
    });
    assert_refused(|d| {
        let value = d.builder.unknown(d.left);
        BuildError::NotDominated { value, user: d.phi(&[(d.left, value), (d.right, value)]) }
    });
    assert_refused(|d| {
        let unreachable = d.builder.block();
        let value = d.builder.unknown(unreachable);
        BuildError::NotDominated { value, user: d.builder.operation(d.join, ADD, &[value]) }
    });
}

#[test]
fn the_entry_has_no_predecessor_and_no_phi() {
    assert_refused(|d| {
        d.builder.edge(d.join, d.builder.entry());
        BuildError::EdgeIntoEntry { from: d.join }
    });
    assert_refused(|d| BuildError::PhiInEntry { phi: d.builder.phi(d.builder.entry()) });
}

#[test]
fn handles_of_another_function_are_refused() {
    let other = diamond();
    assert_refused(|d| {
        d.builder.edge(d.left, other.join);
        BuildError::ForeignBlock { block: other.join }
    });
    assert_refused(|d| {
        d.builder.operation(d.left, ADD, &[d.a, other.a]);
        BuildError::ForeignValue { value: other.a }
    });
    let own = diamond();
    assert!(!own.builder.finish().unwrap().analyze().equivalent(own.a, other.a));
}

#[test]
fn an_error_names_its_cause() {
    let mut d = diamond();
    d.phi(&[(d.left, d.a)]);
    let message = d.builder.finish().unwrap_err().to_string();
    assert_eq!(message, "the phi v1 has no input from its predecessor block2");
}

#[test]
fn unreachable_blocks_and_parallel_edges_are_fine() {
    let mut d = diamond();
    let dead = d.builder.block();
    d.builder.edge(dead, d.join);
    d.builder.edge(d.left, d.join);
    let seven = d.builder.constant(7);
    let [l, r, unreached, sum] =
        [d.left, d.right, dead, d.join].map(|block| d.builder.operation(block, ADD, &[d.a, seven]));
    let phi = d.phi(&[(d.left, seven), (d.left, seven), (d.right, seven), (dead, unreached)]);

    let analysis = d.builder.finish().unwrap().analyze();
    assert_eq!(analysis.classes(), [vec![seven, phi], vec![l, r, sum]]);
    let [new] = analysis.new_phis() else { panic!("expected one new phi") };
    assert_eq!(new.inputs, [(d.left, l), (d.right, r), (dead, new.value)]);
    let edits = analysis
        .redundancies()
        .iter()
        .map(|edit| (edit.value, edit.replacement, edit.availability));
    let expected =
        [(sum, new.value, Availability::EveryPath), (phi, seven, Availability::Constant)];
    assert_eq!(edits.collect::<Vec<_>>(), expected);
}

#[test]
fn an_operator_is_its_key_and_its_arity() {
    let mut builder = FunctionBuilder::new();
    let (entry, a) = (builder.entry(), builder.argument());
    let [first, _, _, again] =
        [&[][..], &[a], &[a, a], &[]].map(|operands| builder.operation(entry, u64::MAX, operands));
    let analysis = builder.finish().unwrap().analyze();
    assert_eq!(analysis.classes(), [[first, again]]);
    assert_eq!(analysis.redundancies()[0].availability, Availability::Dominating);
}

#[test]
fn an_empty_function_has_no_classes() {
    let analysis = FunctionBuilder::new().finish().unwrap().analyze();
    assert!(analysis.is_complete() && analysis.classes().is_empty());
}

#[test]
fn a_long_shift_register_is_never_merged() {
    // Each trip round the loop tells one more phi apart, which strains the work budget.
    let mut builder = FunctionBuilder::new();
    let (entry, body, start) = (builder.entry(), builder.block(), builder.argument());
    builder.edge(entry, body);
    builder.edge(body, body);
    let mut next = builder.unknown(body);
    for _ in 0..5000 {
        let phi = builder.phi(body);
        builder.phi_input(phi, body, next);
        builder.phi_input(phi, entry, start);
        next = phi;
    }
    let analysis = builder.finish().unwrap().analyze();
    assert!(analysis.classes().is_empty() && analysis.redundancies().is_empty());
}
