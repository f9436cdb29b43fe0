//! LLVM's passes, run by `opt` in a process that may hang or crash.
//!
//! All traffic goes through unnamed temporary files: no pipe can fill up, and an interrupted run
//! leaves nothing behind.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Seek};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::time::Duration;

use anyhow::{Context as _, bail};
use inkwell::context::Context;
use inkwell::module::Module;
use wait_timeout::ChildExt;

use super::Run;
use crate::llvm::inspect::sweep_and_count;
use crate::llvm::io::{Format, admit, llvm_version, parse, write};

const BASE_TIMEOUT: Duration = Duration::from_secs(10);
const BYTES_PER_EXTRA_SECOND: u64 = 500_000;

pub(super) struct Peer {
    pub(super) pipeline: &'static str,
    /// Its row in the output of `-time-passes`.
    timer: &'static str,
}

pub(super) const GVN: &str = "gvn";

pub(super) const PEERS: [Peer; 3] = [
    Peer { pipeline: "early-cse<memssa>", timer: "EarlyCSEPass" },
    Peer { pipeline: GVN, timer: "GVNPass" },
    Peer { pipeline: "newgvn", timer: "NewGVNPass" },
];

/// Why a peer has no result for a file.
#[derive(Clone, serde::Serialize)]
pub(super) struct Failure {
    pub(super) kind: FailureKind,
    pub(super) detail: String,
}

#[derive(Clone, Copy, PartialEq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum FailureKind {
    Timeout,
    Crash,
    InvalidOutput,
}

/// A module as the peers get it.
pub(super) struct Sample {
    /// Text, since bitcode would reorder lists of uses, and with them some of the peers' choices.
    text: File,
    functions: usize,
    timeout: Duration,
}

impl Sample {
    pub(super) fn new(
        module: &Module<'_>,
        functions: usize,
        timeout: Option<Duration>,
    ) -> anyhow::Result<Self> {
        let mut text = tempfile::tempfile().context("cannot create a temporary file")?;
        write(module, Format::Text, &mut text).context("cannot write a temporary file")?;
        let extra = Duration::from_secs(text.metadata()?.len() / BYTES_PER_EXTRA_SECOND);
        Ok(Self { text, functions, timeout: timeout.unwrap_or(BASE_TIMEOUT + extra) })
    }
}

/// An `opt` of the same major version as the LLVM that this program uses.
pub(super) struct Opt {
    program: PathBuf,
    pub(super) version: String,
}

impl Opt {
    pub(super) fn find(chosen: Option<&Path>) -> anyhow::Result<Self> {
        let (major, ..) = llvm_version();
        let advice = format!("install LLVM {major}'s opt, or name it with --opt");
        let usual = [PathBuf::from(format!("opt-{major}")), PathBuf::from("opt")];
        for program in chosen.map_or(usual.into(), |program| vec![program.to_owned()]) {
            let name = program.display();
            let mut command = Command::new(&program);
            let answer = match finish(command.arg("--version").stdin(Stdio::null()), BASE_TIMEOUT) {
                Err(error) if error.kind() == ErrorKind::NotFound && chosen.is_none() => continue,
                answer => answer.with_context(|| format!("cannot run '{name}'"))?,
            };
            let banner = answer.map(|answer| String::from_utf8_lossy(&answer.output).into_owned());
            let Some(version) = banner.as_deref().and_then(version_in) else {
                bail!("'{name} --version' names no LLVM version: {advice}");
            };
            if version.split('.').next() != Some(&major.to_string()) {
                bail!("'{name}' is from LLVM {version}, not {major}: {advice}");
            }
            return Ok(Self { version: version.to_owned(), program });
        }
        bail!("neither 'opt-{major}' nor 'opt' was found: {advice}")
    }

    /// The outer error is this program's own; the inner one is the peer's.
    pub(super) fn run(&self, peer: &Peer, sample: &Sample) -> anyhow::Result<Result<Run, Failure>> {
        let mut input = sample.text.try_clone()?;
        input.rewind()?;
        let mut command = Command::new(&self.program);
        command.arg(format!("-passes={}", peer.pipeline));
        command.args(["-time-passes", "-disable-verify"]).stdin(input);
        // Symbolising a crash's stack can take longer than the timeout.
        command.env("LLVM_DISABLE_SYMBOLIZATION", "1");
        let answer = finish(&mut command, sample.timeout)
            .with_context(|| format!("cannot run '{}'", self.program.display()))?;
        let fail = |kind, detail| Failure { kind, detail };
        Ok(match answer {
            None => {
                let detail = format!("stopped after {} s", sample.timeout.as_secs_f64());
                Err(fail(FailureKind::Timeout, detail))
            }
            Some(Answer { status, messages, .. }) if !status.success() => {
                let detail = first_line(&format!("{status}; {messages}"));
                Err(fail(FailureKind::Crash, detail.trim_end_matches("; ").to_owned()))
            }
            Some(answer) => read_result(answer, peer, sample)
                .map_err(|cause| fail(FailureKind::InvalidOutput, first_line(&cause))),
        })
    }
}

struct Answer {
    status: ExitStatus,
    output: Vec<u8>,
    messages: String,
}

/// Runs `command` to its end, or kills it and returns `None` once `timeout` has passed.
fn finish(command: &mut Command, timeout: Duration) -> io::Result<Option<Answer>> {
    let (output, messages) = (tempfile::tempfile()?, tempfile::tempfile()?);
    let mut child = command.stdout(output.try_clone()?).stderr(messages.try_clone()?).spawn()?;
    let Some(status) = child.wait_timeout(timeout)? else {
        child.kill()?;
        child.wait()?;
        return Ok(None);
    };
    let messages = String::from_utf8_lossy(&contents(messages)?).into_owned();
    Ok(Some(Answer { status, output: contents(output)?, messages }))
}

fn contents(mut file: File) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn read_result(mut answer: Answer, peer: &Peer, sample: &Sample) -> Result<Run, String> {
    let context = Context::create();
    let module = parse(&context, c"output", &mut answer.output).map_err(|error| error.message)?;
    admit(&module).map_err(|invalid| invalid.complaints)?;
    let left = sweep_and_count(&module);
    if left.len() != sample.functions {
        return Err(format!("it defines {} functions, not {}", left.len(), sample.functions));
    }
    // A pass that had no function to run on has no row.
    Ok(Run { left, time: pass_time(&answer.messages, peer.timer).unwrap_or_default() })
}

fn first_line(text: &str) -> String {
    text.lines().next().unwrap_or_default().replace(char::is_control, " ")
}

fn version_in(banner: &str) -> Option<&str> {
    banner.split_once("LLVM version ")?.1.split_whitespace().next()
}

/// The last time in the pass's row is wall time. It includes the analyses that the pass asked for.
fn pass_time(report: &str, timer: &str) -> Option<Duration> {
    let row = report.lines().find(|row| row.split_whitespace().next_back() == Some(timer))?;
    let seconds = row.split_whitespace().rev().find_map(|word| word.parse().ok())?;
    Duration::try_from_secs_f64(seconds).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pass_time_is_the_wall_time_of_the_right_row() {
        let report = "\
            0.7000 ( 62.5%)   0.7000 ( 64.9%)   0.7500 ( 65.3%)  NewGVNPass\n\
            0.1000 (100.0%)   0.2000 (100.0%)   0.2500 (100.0%)  GVNPass\n\
            0.0000 (  -----)  0.0000 (  0.0%)   0.5000 (  3.0%)  EarlyCSEPass\n";
        assert_eq!(pass_time(report, "GVNPass"), Some(Duration::from_millis(250)));
        assert_eq!(pass_time(report, "EarlyCSEPass"), Some(Duration::from_millis(500)));
        assert_eq!(pass_time(report, "DCEPass"), None);
    }
}
