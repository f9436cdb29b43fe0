//! `herbrand-gvn completions` and `herbrand-gvn man`: files generated from the command line.

use std::fs;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Context;
use clap::Command;

use super::console;

#[derive(clap::Args)]
pub(super) struct Completions {
    /// The shell to write for
    shell: clap_complete::Shell,
}

#[derive(clap::Args)]
pub(super) struct Man {
    /// Write a page for each subcommand too, all into this directory
    #[arg(value_name = "DIR", value_hint = clap::ValueHint::DirPath)]
    directory: Option<PathBuf>,
}

pub(super) fn completions(
    arguments: &Completions,
    mut command: Command,
) -> anyhow::Result<ExitCode> {
    // The generator panics if a write fails.
    let mut script = Vec::new();
    let name = command.get_name().to_owned();
    clap_complete::generate(arguments.shell, &mut command, name, &mut script);
    console::print_with(|out| out.write_all(&script))?;
    Ok(ExitCode::SUCCESS)
}

pub(super) fn man(arguments: &Man, command: Command) -> anyhow::Result<ExitCode> {
    match &arguments.directory {
        None => console::print_with(|out| clap_mangen::Man::new(command).render(out))?,
        Some(directory) => fs::create_dir_all(directory)
            .and_then(|()| clap_mangen::generate_to(command, directory))
            .with_context(|| format!("cannot write to {}", directory.display()))?,
    }
    Ok(ExitCode::SUCCESS)
}
