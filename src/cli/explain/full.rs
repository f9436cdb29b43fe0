//! `explain --model full`: runs the pass, and asks the checker for its reasons.

use std::ops::ControlFlow;

use crate::check::{Answer, Reasons};
use crate::llvm::io::crash;
use crate::llvm::{AnalysisHost, Printer, Round, Value, optimize};
use crate::model::Model;
use crate::ssa::ValueId;

/// How many lines of reasons are shown without `--all`.
const MAX_LINES: usize = 40;

pub(super) fn explain(
    function: Value,
    mut values: [Value; 2],
    printer: &mut Printer<'_>,
    all: bool,
) -> String {
    let [a, b] = values.map(|value| printer.name(value));
    let (host, mut earlier, mut answer) = (AnalysisHost::beside(Some(function)), Vec::new(), None);
    let failure = format!("internal error in {}", printer.function_name(function));
    crash::blame(&failure, || {
        optimize(function, Model::Full, host.analyses(), &mut |round| {
            if round.model == Model::Full {
                answer = Some(ask(round, values, printer));
                return ControlFlow::Break(());
            }
            // A first round merges what is Herbrand equivalent.
            for value in &mut values {
                let edit = round
                    .plan
                    .replacements
                    .iter()
                    .find(|edit| round.existing(edit.value) == Some(*value));
                match edit.map(|edit| round.existing(edit.by)) {
                    Some(Some(by)) => earlier.push(format!(
                        "{} is Herbrand equivalent to {}",
                        printer.name(std::mem::replace(value, by)),
                        printer.name(by)
                    )),
                    Some(None) => {
                        answer = Some(Answer::Apart(vec![format!(
                            "every path has computed {}, so new phis replace it",
                            printer.name(*value)
                        )]));
                        return ControlFlow::Break(());
                    }
                    None => {}
                }
            }
            ControlFlow::Continue(())
        })
    });
    host.analyses().forget(function);
    let (verdict, lines) = match answer.expect("the full model has a round") {
        Answer::Merged(lines) => ("are equivalent, and are merged", lines),
        Answer::Equal(lines) => ("are equivalent, but are not merged", lines),
        Answer::Apart(lines) => ("are not merged", lines),
    };
    let mut lines = [earlier, lines].concat();
    if !all && lines.len() > MAX_LINES {
        let more = lines.split_off(MAX_LINES).len();
        lines.push(format!("[{more} more; --all shows them]"));
    }
    format!("{a} and {b} {verdict}.\n\n{}\n", lines.join("\n"))
}

fn ask(round: &Round<'_>, values: [Value; 2], printer: &mut Printer<'_>) -> Answer {
    let id = |value: Value| -> Option<ValueId> {
        round.source.id(value).or_else(|| {
            round.numbering.function.values().find(|&id| round.existing(id) == Some(value))
        })
    };
    match values.map(id) {
        [Some(first), Some(second)] => {
            Reasons::with(round, printer, |reasons| reasons.between([first, second]))
        }
        ids => {
            let [a, b] = values.map(|value| printer.name(value));
            let example = match ids {
                [Some(value), None] => Some((value, values[1])),
                [None, Some(value)] => Some((value, values[0])),
                _ => None,
            }
            .filter(|(_, constant)| constant.is_constant_value())
            .and_then(|(value, constant)| {
                Reasons::with(round, printer, |reasons| reasons.against_constant(value, constant))
            });
            Answer::Apart(vec![
                example.unwrap_or_else(|| format!("no rule shows that {a} equals {b}")),
            ])
        }
    }
}
