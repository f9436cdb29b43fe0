//! Random functions must behave after the pass as they did before it.
//!
//! Wherever the input has no undefined behaviour, the output must have none, make the same calls,
//! pass and store the same defined values, and execute no more loads or divisions.
//!
//! `HERBRAND_SEED` is the first seed and `HERBRAND_CASES` the number of functions.
//! `HERBRAND_REPLAY` names a saved function to check in their place, and `HERBRAND_COMMAND`
//! another build of the command to test.
#![cfg(feature = "command")]

mod generate;
mod interpret;
mod judge;
mod reports;
mod syntax;

use std::path::Path;
use std::process::Command;
use std::time::Duration;
use std::{env, fs};

use wait_timeout::ChildExt;

use crate::judge::{Coverage, judge};

const DEFAULT_CASES: u64 = 1000;
/// Functions in one module.
const BATCH: usize = 200;
/// A test gives up after saving this many failures, unless `HERBRAND_FAILURES` says otherwise.
const MAX_FAILURES: u64 = 5;
/// With fewer functions than this, shares say little.
const SAMPLE: usize = 200;

fn setting(name: &str, default: u64) -> u64 {
    let parse = |text: String| text.parse().unwrap_or_else(|_| panic!("{name} must be a number"));
    env::var(name).map_or(default, parse)
}

/// The command's output for `input`, or why there is none.
fn optimise(input: &str, model: &str) -> Result<String, String> {
    let folder = tempfile::tempdir().unwrap();
    let [source, result, log] = ["in.ll", "out.ll", "log"].map(|name| folder.path().join(name));
    fs::write(&source, input).unwrap();
    let other = env::var_os("HERBRAND_COMMAND");
    let mut command =
        Command::new(other.as_deref().unwrap_or(env!("CARGO_BIN_EXE_herbrand-gvn").as_ref()));
    command
        .arg(&source)
        .args(["--model", model, "-o"])
        .arg(&result)
        .args(other.is_none().then_some("--check"));
    let mut child = command.stderr(fs::File::create(&log).unwrap()).spawn().unwrap();
    if child.wait_timeout(Duration::from_secs(120)).unwrap().is_none() {
        child.kill().unwrap();
    }
    match child.wait().unwrap() {
        status if status.success() => Ok(fs::read_to_string(result).unwrap()),
        status => {
            Err(format!("the command failed ({status}): {}", fs::read_to_string(log).unwrap()))
        }
    }
}

/// The verdict on each function of a module.
fn verdicts(input: &str, output: &str, coverage: &mut Coverage) -> Vec<Result<(), String>> {
    let (before, after) = (syntax::parse(input), syntax::parse(output));
    assert!(before.iter().map(|it| it.name).eq(after.iter().map(|it| it.name)));
    before.iter().zip(&after).map(|(before, after)| judge(before, after, coverage)).collect()
}

/// The seeds that fail, each with the reason.
fn failures(seeds: &[u64], model: &str, coverage: &mut Coverage) -> Vec<(u64, String)> {
    let input = generate::module(seeds);
    match optimise(&input, model) {
        Ok(output) => {
            let verdicts = seeds.iter().zip(verdicts(&input, &output, coverage));
            verdicts.filter_map(|(&seed, verdict)| Some((seed, verdict.err()?))).collect()
        }
        Err(fault) if seeds.len() == 1 => vec![(seeds[0], fault)],
        Err(fault) => {
            let mut halves =
                seeds.chunks(seeds.len().div_ceil(2)).map(|half| failures(half, model, coverage));
            let found = halves.find(|found| !found.is_empty());
            found.unwrap_or_else(|| panic!("seeds {seeds:?} fail only together: {fault}"))
        }
    }
}

fn save(seed: u64, model: &str, fault: &str) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("refinement-{model}-{seed}.ll"));
    fs::write(&path, generate::module(&[seed])).unwrap();
    format!("seed {seed}, model {model}, saved as {}\n{fault}\n", path.display())
}

fn replay(path: &Path, model: &str) {
    let input = fs::read_to_string(path).unwrap();
    let output = optimise(&input, model).unwrap_or_else(|fault| panic!("not refined: {fault}"));
    for verdict in verdicts(&input, &output, &mut Coverage::default()) {
        verdict.unwrap_or_else(|fault| panic!("not refined: {fault}"));
    }
}

fn check_model(model: &str) {
    if let Some(path) = env::var_os("HERBRAND_REPLAY") {
        return replay(path.as_ref(), model);
    }
    let first = setting("HERBRAND_SEED", 0);
    let seeds = first..first + setting("HERBRAND_CASES", DEFAULT_CASES);
    let (big, little): (Vec<_>, Vec<_>) = seeds.partition(|&seed| generate::is_big_endian(seed));
    let mut coverage = Coverage::default();
    let batches = little.chunks(BATCH).chain(big.chunks(BATCH));
    let found =
        batches
            .flat_map(|seeds| failures(seeds, model, &mut coverage))
            .take(setting("HERBRAND_FAILURES", MAX_FAILURES) as usize);
    let report: Vec<_> = found.map(|(seed, fault)| save(seed, model, &fault)).collect();
    assert!(report.is_empty(), "\n{}", report.join("\n"));

    println!("{model}: {coverage:?}");
    if coverage.functions >= SAMPLE {
        assert!(coverage.defined_runs * 3 > coverage.runs, "most runs say nothing");
        assert!(coverage.instructions_after * 10 < coverage.instructions_before * 9, "little goes");
    }
}

/// For other judges, such as Alive2.
#[test]
#[ignore = "writes the functions to the file that HERBRAND_WRITE names"]
fn write_functions() {
    let first = setting("HERBRAND_SEED", 0);
    let seeds = (first..first + setting("HERBRAND_CASES", DEFAULT_CASES))
        .filter(|&seed| !generate::is_big_endian(seed));
    let path = env::var_os("HERBRAND_WRITE").expect("HERBRAND_WRITE names a file");
    fs::write(path, generate::module(&seeds.collect::<Vec<_>>())).unwrap();
}

#[test]
fn int_refines_its_input() {
    check_model("int");
}

#[test]
fn pure_refines_its_input() {
    check_model("pure");
}

#[test]
fn full_refines_its_input() {
    check_model("full");
}

#[test]
fn reports_say_what_is_true() {
    let first = setting("HERBRAND_SEED", 0);
    let seeds = (first..first + setting("HERBRAND_CASES", DEFAULT_CASES))
        .filter(|&seed| !generate::is_big_endian(seed));
    let (input, folder) =
        (generate::module(&seeds.collect::<Vec<_>>()), tempfile::tempdir().unwrap());
    fs::write(folder.path().join("in.ll"), &input).unwrap();
    let (functions, mut tested) = (syntax::parse(&input), Default::default());
    for model in ["pure", "full"] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_herbrand-gvn"));
        let printed = command
            .args(["report", "--format=json", "--model", model])
            .arg(folder.path().join("in.ll"))
            .output()
            .unwrap();
        let report: serde_json::Value = serde_json::from_slice(&printed.stdout).unwrap();
        for (function, described) in functions.iter().zip(report["functions"].as_array().unwrap()) {
            reports::hold(function, described, &mut tested)
                .unwrap_or_else(|fault| panic!("@{}, model {model}: {fault}", function.name));
        }
    }
    println!("{tested:?}");
    for kind in ["constant", "dominated", "every-path", "decided-branch", "class"]
        .into_iter()
        .filter(|_| functions.len() >= SAMPLE)
    {
        assert!(tested.get(kind).is_some_and(|&count| count > 0), "no run has tested `{kind}`");
    }
}

#[test]
fn wrong_rewrites_are_caught_and_right_ones_are_not() {
    let seeds: Vec<_> = (0..1200).filter(|&seed| !generate::is_big_endian(seed)).collect();
    let input = generate::module(&seeds);
    let originals = syntax::parse(&input);
    let is_refuted = |old: &str, new: &str| {
        let output = input.replace(old, new);
        let mut pairs = originals.iter().zip(syntax::parse(&output));
        pairs.any(|(before, after)| judge(before, &after, &mut Coverage::default()).is_err())
    };
    for (right, wrong) in [
        ("= add i", "= add nsw i"),
        ("= or i", "= or disjoint i"),
        ("= zext i", "= zext nneg i"),
        ("= getelementptr i8", "= getelementptr inbounds i8"),
        ("= fadd double", "= fadd nsz double"),
        ("= freeze i32", "= add i32 0,"),
        ("= load i32", "= load volatile i32"),
        ("i32, ptr @g0, align 1\n", "i32, ptr @g0, align 1, !range !1\n"),
        ("  store i32", "  ; store i32"),
        ("  fence", "  ; fence"),
        ("undef,", "poison,"),
        ("  store i20", "  ; store i20"),
        ("align 4, !tbaa !8", "align 4, !tbaa !7"),
        ("= icmp ult", "= icmp samesign ult"),
        ("= add <", "= add nuw <"),
        ("  ret ", "  %extra = load i8, ptr @g0\n  ret "),
        ("  ret ", "  %extra = udiv i8 1, 1\n  ret "),
    ] {
        assert!(is_refuted(right, wrong), "`{wrong}` passes for `{right}`");
    }
    for (strict, lax) in
        [(" nsw", ""), (" inbounds", ""), (", !noundef !0", ""), ("poison", "undef")]
    {
        assert!(!is_refuted(strict, lax), "`{lax}` fails for `{strict}`");
    }
}
