//! `herbrand-gvn flow`: the paper's framework.

mod formats;
mod listing;
mod verdicts;

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, ensure};
use clap::error::ErrorKind;

use super::console;
use super::explain::Subject;
use super::input::{SyntaxError, clean_text};
use crate::model::Model;
use crate::paper::{Congruence, Error, Framework, Observer, Program, Universe};
use formats::Analysis;
use listing::Listing;

const MAX_PROGRAM_MIB: u64 = 16;
/// The most points times expressions whose classes are worked out.
const MAX_LISTED: usize = 20_000_000;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// A .flow program, or LLVM IR (.ll, .bc, or with --function); `-` or nothing for standard
    /// input
    #[arg(value_name = "PROGRAM", default_value = "-", hide_default_value = true)]
    #[arg(value_hint = clap::ValueHint::FilePath)]
    path: PathBuf,
    /// How to compute the congruences
    #[arg(long, value_enum, default_value_t = Engine::Fixpoint)]
    engine: Engine,
    /// First show what changes from each iterate to the next
    #[arg(long, conflicts_with = "format")]
    trace: bool,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    subject: Subject,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Engine {
    /// The maximum fix-point of the composite transfer function: the definition
    Fixpoint,
    /// The meet over all paths, by enumerating them
    Paths,
    /// The solver that the optimiser uses
    Sparse,
    /// The paper's Appendix C, which misses some equivalences
    Appendix,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    /// A table with the classes at each point
    #[default]
    Text,
    /// The points, their classes, and the verdict on each assertion
    Json,
    /// The framework for Graphviz, with the classes at each point
    Dot,
}

pub(super) fn run(arguments: &Arguments) -> anyhow::Result<ExitCode> {
    let Arguments { path, subject, .. } = arguments;
    let name = if path == "-" { "<stdin>".to_owned() } else { path.display().to_string() };
    let is_llvm =
        subject.is_given() || path.extension().is_some_and(|end| end == "ll" || end == "bc");
    if subject.model() == Model::Full {
        clap::Error::raw(ErrorKind::InvalidValue, "the paper's framework has uninterpreted operators alone: --model is int or pure here\n").exit();
    }
    let (mut program, legend) = match is_llvm {
        true => subject.lowered(path, |function, names| {
            Ok((Program::from_ssa(function, names), names.legend()))
        })?,
        false => (parse(path, &name)?, Vec::new()),
    };
    for (line, warning) in &program.warnings {
        console::tell(format_args!("herbrand-gvn: {name}:{line}: warning: {warning}"));
    }
    let congruences =
        solve(&mut program, arguments).with_context(|| format!("cannot analyse {name}"))?;
    let verdicts = verdicts::judge(&mut program, &congruences);
    console::print_with(|out| match arguments.format {
        Format::Text => {
            Listing::new(&program).result(out, &mut program.universe, &congruences)?;
            if legend.is_empty() {
                Ok(())
            } else {
                writeln!(out, "\nwhere\n  {}", legend.join("\n  "))
            }
        }
        Format::Json => {
            serde_json::to_writer_pretty(
                &mut *out,
                &Analysis::new(&name, &mut program, &congruences, &verdicts),
            )?;
            writeln!(out)
        }
        Format::Dot => Analysis::new(&name, &mut program, &congruences, &verdicts).write_dot(out),
    })?;

    let failed: Vec<_> = verdicts.iter().filter(|verdict| !verdict.holds).collect();
    for verdicts::Verdict { line, text, reason, .. } in &failed {
        let reason: String = reason.iter().map(|line| format!("\n  {line}")).collect();
        console::tell(format_args!(
            "herbrand-gvn: {name}:{line}: error: assertion failed: {text}{reason}"
        ));
    }
    if let (total @ 1.., Format::Text) = (verdicts.len(), arguments.format) {
        console::print(format_args!("\nassertions: {} of {total} hold\n", total - failed.len()))?;
    }
    Ok(if failed.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn parse(path: &Path, name: &str) -> anyhow::Result<Program> {
    let bytes = read(path).with_context(|| format!("cannot read {name}"))?;
    // Comments may be in any 8-bit encoding.
    let text = String::from_utf8_lossy(&bytes);
    Program::parse(&text).map_err(|error| {
        let is_llvm = text.lines().any(|line| line.starts_with("define "));
        let advice = is_llvm.then_some("this looks like LLVM IR, which needs --function");
        SyntaxError::at(name, text.as_bytes(), error.offset, &error.message, advice).into()
    })
}

fn read(path: &Path) -> anyhow::Result<Vec<u8>> {
    let file: Box<dyn Read> = match path == "-" {
        true => Box::new(io::stdin()),
        false => Box::new(std::fs::File::open(path)?),
    };
    let (mut bytes, limit) = (Vec::new(), MAX_PROGRAM_MIB << 20);
    file.take(limit + 1).read_to_end(&mut bytes)?;
    ensure!(bytes.len() as u64 <= limit, "it is larger than the limit of {MAX_PROGRAM_MIB} MiB");
    let text = clean_text(bytes)?;
    ensure!(!text.contains(&0), "it is binary data, not a flow program; bitcode needs --function");
    Ok(text)
}

fn solve(program: &mut Program, arguments: &Arguments) -> anyhow::Result<Vec<Congruence>> {
    let &Arguments { engine, trace, .. } = arguments;
    ensure!(
        program.origins.len().saturating_mul(program.expressions.len()) <= MAX_LISTED,
        "the limit of {MAX_LISTED} points times expressions is exceeded"
    );
    if trace && engine == Engine::Sparse {
        console::note("the sparse engine has no iterates to trace");
    }
    let listing = Listing::new(program);
    let Program { universe, framework, .. } = program;
    let mut printed = Ok(());
    let congruences = engine.solve(framework, universe, &mut |universe, iterate| {
        if trace && printed.is_ok() {
            let heading = engine.heading(iterate.number);
            printed = console::print_with(|out| listing.iterate(out, universe, &heading, &iterate));
        }
    })?;
    printed?;
    Ok(congruences)
}

impl Engine {
    fn solve(
        self,
        framework: &Framework,
        universe: &mut Universe,
        observe: Observer<'_>,
    ) -> Result<Vec<Congruence>, Error> {
        match self {
            Self::Fixpoint => framework.iterate(universe, observe),
            Self::Paths => framework.enumerate(universe, None, observe),
            Self::Appendix => framework.tabulate(universe, observe),
            Self::Sparse => framework.solve_sparsely(universe).map(|(congruences, complete)| {
                if !complete {
                    console::warn("the solver hit its work budget, so equivalences may be missing");
                }
                congruences
            }),
        }
    }

    fn heading(self, number: usize) -> String {
        match self {
            Self::Paths => format!("paths shorter than {number}"),
            Self::Appendix => format!("pass {number}"),
            Self::Fixpoint | Self::Sparse => format!("iterate {number}"),
        }
    }
}
