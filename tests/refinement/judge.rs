//! Whether one function refines another, on a sample of inputs.

use fastrand::Rng;

use crate::interpret::{Run, Stop, World, run_input, run_output};
use crate::syntax::Function;

const RUNS: usize = 24;

/// What the comparisons so far have covered.
#[derive(Debug, Default)]
pub struct Coverage {
    pub functions: usize,
    pub runs: usize,
    /// The runs in which the input ended without undefined behaviour. Only these say anything.
    pub defined_runs: usize,
    pub instructions_before: usize,
    pub instructions_after: usize,
    pub loads_saved: usize,
}

/// Runs both functions on the same inputs, and describes the first difference that matters.
pub fn judge(before: &Function, after: &Function, coverage: &mut Coverage) -> Result<(), String> {
    let size = |function: &Function| function.blocks.iter().map(Vec::len).sum::<usize>();
    coverage.functions += 1;
    coverage.instructions_before += size(before);
    coverage.instructions_after += size(after);
    // The name alone decides the inputs, so a saved or reduced function meets the same ones.
    let mut rng = Rng::with_seed(before.name[1..].parse().unwrap_or(0));
    for run in 0..RUNS {
        let (world, choices) = (World::new(before, rng.u64(..)), rng.fork());
        let expected = run_input(before, &world);
        coverage.runs += 1;
        if let Stop::Returned | Stop::Exited = expected.stop {
            let actual = run_output(after, &world, choices);
            compare(&expected, &actual).map_err(|fault| format!("on input {run}, {fault}"))?;
            coverage.defined_runs += 1;
            coverage.loads_saved += expected.loads.saturating_sub(actual.loads);
        }
    }
    Ok(())
}

fn compare(before: &Run, after: &Run) -> Result<(), String> {
    for (index, (old, new)) in before.events.iter().zip(&after.events).enumerate() {
        let lines = format!("\n  before: {}\n  after:  {}", old.line, new.line);
        if old.kind != new.kind || old.values.len() != new.values.len() {
            return Err(format!("event {index} is another:{lines}"));
        }
        let mut pairs = old.values.iter().zip(&new.values).enumerate();
        if let Some((at, (was, is))) = pairs.find(|(_, (was, is))| !was.allows(is)) {
            let kind = &old.kind;
            return Err(format!("event {index} ({kind}) has {is:?} for {was:?} at {at}:{lines}"));
        }
    }
    if after.stop != before.stop || after.events.len() != before.events.len() {
        let end = |run: &Run| {
            format!("{:?} after {} events at:{}", run.stop, run.events.len(), run.last_line)
        };
        return Err(format!(
            "it ends differently:\n  before: {}\n  after:  {}",
            end(before),
            end(after)
        ));
    }
    // A run that is cut short may not reach the instruction for which a moved one stands.
    // A reload follows a trip on which the original was read, and the loop may end after it.
    let costs = [
        ("loads", before.loads, after.loads),
        ("reloads", before.loads, after.reloads),
        ("divisions", before.divisions, after.divisions),
    ];
    match costs.into_iter().find(|(_, old, new)| new > old && before.stop == Stop::Returned) {
        Some((what, old, new)) => Err(format!("the path has {new} {what} instead of {old}")),
        None => Ok(()),
    }
}
