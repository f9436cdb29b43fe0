//! Reading the command line, where a subcommand and an input file can stand in the same place.

use std::ffi::OsString;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{CommandFactory, Parser, Subcommand};

use super::{Command, CommandLine};

/// Exits on wrong usage, and after printing help.
pub(super) fn parse() -> CommandLine {
    let words: Vec<OsString> = std::env::args_os().collect();
    let error = match CommandLine::try_parse_from(&words) {
        Ok(line) => return line,
        Err(error) => error,
    };
    let is_conflict = error.kind() == ErrorKind::ArgumentConflict
        && error.get(ContextKind::InvalidSubcommand).is_some();
    let is_subcommand = |word: &OsString| word.to_str().is_some_and(Command::has_subcommand);
    if !is_conflict {
        error.exit();
    }
    // Options before the subcommand are meant for it.
    let takes_value = |word: &OsString| {
        ["-o", "--output", "--model", "--function"].iter().any(|option| word == option)
    };
    let is_operand = |&at: &usize| {
        !takes_value(&words[at - 1])
            && (words[at] == "-" || !words[at].as_encoded_bytes().starts_with(b"-"))
    };
    let mut operands = (1..words.len()).filter(is_operand);
    if let Some(at) = operands.clone().find(|&at| is_subcommand(&words[at])) {
        let mut moved = words.clone();
        moved[1..=at].rotate_right(1);
        return CommandLine::parse_from(moved);
    }
    let (Some(first), Some(second)) = (operands.next(), operands.next()) else { error.exit() };
    let subcommands = Command::augment_subcommands(clap::Command::new("herbrand-gvn"));
    if let Err(unknown) = subcommands.try_get_matches_from([&words[0], &words[first]])
        && matches!(unknown.get(ContextKind::SuggestedSubcommand), Some(ContextValue::Strings(similar)) if !similar.is_empty())
        && !std::path::Path::new(&words[first]).exists()
    {
        unknown.exit();
    }
    let [first, second] = [first, second].map(|at| words[at].display());
    let message = format!(
        "unexpected second input '{second}': '{first}' is no subcommand, and one module is rewritten at a time; name the output with -o"
    );
    CommandLine::command().error(ErrorKind::TooManyValues, message).exit()
}
