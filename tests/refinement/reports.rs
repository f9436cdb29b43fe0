//! Holds each statement of a report against runs of its function.

use std::collections::{BTreeMap, HashMap};

use serde_json::Value as Json;

use crate::interpret::{Stop, Value, World, trace};
use crate::syntax::Function;

const RUNS: u64 = 12;

/// Counts, by kind, the statements that some run has put to the test.
pub fn hold(
    function: &Function,
    report: &Json,
    tested: &mut BTreeMap<String, usize>,
) -> Result<(), String> {
    let number = |name: &Json| function.numbers.get(name.as_str()?.strip_prefix('%')?).copied();
    let mut findings = HashMap::<usize, Vec<&Json>>::new();
    for finding in report["findings"].as_array().unwrap() {
        let about_block = matches!(
            finding["kind"].as_str().unwrap(),
            "decided-branch" | "dead-edge" | "dead-block" | "known-operand" | "silent-store"
        );
        let subject = number(&finding[if about_block { "block" } else { "value" }])
            .ok_or(format!("no such name in {finding}"))?;
        findings.entry(subject).or_default().push(finding);
    }
    let classes: Vec<Vec<usize>> = report["classes"]
        .as_array()
        .unwrap()
        .iter()
        .map(|class| class.as_array().unwrap().iter().filter_map(number).collect())
        .collect();
    for seed in 0..RUNS {
        let run = trace(function, &World::new(function, seed));
        // A second return has an edge that reports, like LLVM, know nothing of.
        if !matches!(run.stop, Stop::Returned | Stop::Exited)
            || function.blocks.iter().flatten().any(|it| it.line.contains("@set_jump"))
        {
            continue;
        }
        let mut history = HashMap::<usize, Vec<Value>>::new();
        for (step, (subject, value)) in run.trace.iter().enumerate() {
            let rest = &run.trace[step + 1..];
            let next_block =
                rest.iter().find(|(_, value)| value.is_none()).map(|&(block, _)| block);
            history.entry(*subject).or_default().extend(value.clone());
            for finding in findings.get(subject).into_iter().flatten() {
                let kind = finding["kind"].as_str().unwrap();
                let equals: Vec<&Json> =
                    finding["equals"].as_array().unwrap().iter().map(|it| &it["value"]).collect();
                // A phi and the phis after it take their values at once.
                let latest = |name: &Json| {
                    let own = number(name)?;
                    let is_phi = |register: usize| {
                        function
                            .blocks
                            .iter()
                            .flatten()
                            .any(|it| it.result == Some(register) && it.opcode == "phi")
                    };
                    let mut later = rest.iter().take_while(|(register, value)| {
                        value.is_some() && is_phi(*subject) && is_phi(*register)
                    });
                    later
                        .find(|(register, _)| *register == own)
                        .and_then(|(_, value)| value.clone())
                        .or_else(|| history.get(&own)?.last().cloned())
                };
                let is_ever = |name: &&Json, value: &Value| match number(name) {
                    Some(own) => {
                        history.get(&own).into_iter().flatten().any(|held| agree(held, value))
                    }
                    None => is_constant(name, value),
                };
                let holds = match (kind, value) {
                    ("constant", Some(value)) => is_constant(equals[0], value),
                    ("dominated", Some(value)) => {
                        equals.len() == 1
                            && latest(equals[0]).is_some_and(|held| agree(&held, value))
                    }
                    ("every-path", Some(value)) if finding["has_more"] == false => {
                        equals.iter().any(|name| is_ever(name, value))
                    }
                    ("decided-branch", _) => {
                        next_block.is_none() || next_block == number(&finding["target"])
                    }
                    ("dead-edge", _) => next_block != number(&finding["target"]),
                    ("dead-block", _) => false,
                    ("silent-store", _) => ["store ", "@llvm.mem"]
                        .iter()
                        .any(|word| finding["instruction"].as_str().unwrap().contains(word)),
                    _ => continue,
                };
                if !holds {
                    return Err(format!(
                        "on input {seed}, with {value:?}, this is false: {finding}"
                    ));
                }
                *tested.entry(kind.into()).or_default() += 1;
            }
        }
        // Members that were each computed once were both defined at the end.
        for class in classes.iter().filter(|_| history.values().all(|values| values.len() <= 1)) {
            let values: Vec<&Value> =
                class.iter().filter_map(|member| history.get(member)?.first()).collect();
            if !values.iter().all(|first| values.iter().all(|second| agree(first, second))) {
                return Err(format!("on input {seed}, a class has the values {values:?}"));
            }
            *tested.entry("class".into()).or_default() += usize::from(values.len() > 1);
        }
    }
    Ok(())
}

/// Equal wherever both are one number.
fn agree(first: &Value, second: &Value) -> bool {
    first.bits().zip(second.bits()).is_none_or(|(first, second)| first == second)
}

/// The report has no types, so a number is compared at each width that the generator uses.
fn is_constant(name: &Json, value: &Value) -> bool {
    let number = match name.as_str().unwrap() {
        "true" => Some(1),
        "false" => Some(0),
        text => text.parse::<i64>().ok(),
    };
    number.zip(value.bits()).is_none_or(|(number, bits)| {
        [8, 16, 20, 32, 64].iter().any(|width| number as u64 & u64::MAX >> (64 - width) == bits)
    })
}
