//! Whether each assertion holds, and why not.

use serde::Serialize;

use crate::paper::{Congruence, Difference, Program};

/// A path takes a solve of its own, so only the first failures get one.
const MAX_PATHS: usize = 20;
/// How many points of a long path are shown at each end.
const SHOWN_AT_EACH_END: usize = 12;

#[derive(Serialize)]
pub(super) struct Verdict {
    pub(super) line: usize,
    pub(super) text: String,
    pub(super) holds: bool,
    /// For a failed `==`: the points, from 1, of a path on which the sides differ.
    path: Option<Vec<usize>>,
    /// What the two sides are at the end of that path.
    values: Option<[String; 2]>,
    /// Lines for a person.
    #[serde(skip)]
    pub(super) reason: Vec<String>,
}

pub(super) fn judge(program: &mut Program, congruences: &[Congruence]) -> Vec<Verdict> {
    let (mut verdicts, mut searches) = (Vec::new(), 0);
    for (assertion, point) in &program.assertions {
        // The meet over no paths is ⊤.
        let congruence = point.map_or(Congruence::top(), |point| congruences[point].clone());
        let [left, right] = assertion.sides;
        let holds = congruence.relates(&mut program.universe, left, right) == assertion.congruent;
        let mut verdict = Verdict {
            line: assertion.line,
            text: assertion.text.clone(),
            holds,
            path: None,
            values: None,
            reason: Vec::new(),
        };
        verdict.reason = match *point {
            _ if holds => Vec::new(),
            None => vec!["no path reaches it, and there all terms are equivalent".into()],
            Some(_) if !assertion.congruent => {
                vec!["the two sides are the same term on every path".into()]
            }
            Some(_) if searches == MAX_PATHS => Vec::new(),
            Some(point) => {
                searches += 1;
                match program.framework.difference(&program.universe, point, assertion.sides) {
                    Difference::OnPath { path, values } => {
                        let mut reason =
                            vec![format!("at the end of the path {}", steps(program, &path))];
                        reason.extend(assertion.sides.iter().zip(&values).map(|(&side, value)| {
                            format!("  {} is {value}", program.universe.display(side))
                        }));
                        (verdict.path, verdict.values) =
                            (Some(path.iter().map(|point| point + 1).collect()), Some(values));
                        reason
                    }
                    Difference::Nowhere => vec![
                        "the two sides are equivalent, but this engine does not find that".into(),
                    ],
                    Difference::Unknown => {
                        vec!["a path that shows it is too long for the work budget".into()]
                    }
                }
            }
        };
        verdicts.push(verdict);
    }
    verdicts
}

/// The labels and lines that a path passes.
fn steps(program: &Program, path: &[usize]) -> String {
    let mut steps = vec!["entry".to_owned()];
    for (position, origin) in path.iter().map(|&point| &program.origins[point]).enumerate() {
        steps.extend(origin.label.iter().map(|label| format!("{label}:")));
        // A statement that goes through a temporary has two points.
        let is_second = position > 0
            && path[position - 1] + 1 == path[position]
            && program.origins[path[position - 1]].line == origin.line;
        steps.extend(origin.line.filter(|_| !is_second).map(|line| format!("line {line}")));
    }
    if let left_out @ 2.. = steps.len().saturating_sub(2 * SHOWN_AT_EACH_END) {
        steps.splice(
            SHOWN_AT_EACH_END..SHOWN_AT_EACH_END + left_out,
            [format!("[{left_out} more]")],
        );
    }
    steps.join(" -> ")
}
