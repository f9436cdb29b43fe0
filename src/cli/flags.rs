//! `herbrand-gvn flags`: what makes a tool run the pass in place of `gvn`.

use std::process::ExitCode;

use anyhow::{Context, ensure};

use super::console;

/// Built and installed beside the command.
const PLUGIN: &str = "herbrand-gvn-plugin";

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The tool whose command line they are for
    tool: Tool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Tool {
    /// For compiling with clang or clang++
    Clang,
    /// For opt, beside -O2 or another standard pipeline
    Opt,
    /// For link-time optimisation with ld.lld; from clang, put -Xlinker before it
    Lld,
    /// For a nightly rustc, also through RUSTFLAGS
    Rustc,
}

pub(super) fn run(arguments: &Arguments) -> anyhow::Result<ExitCode> {
    let command = std::env::current_exe().context("cannot find where this command is installed")?;
    let plugin = command.with_file_name(PLUGIN);
    ensure!(
        plugin.is_file(),
        "the plugin is missing: there is no {}. It is built with this command: install both with \
         `cargo install --locked --force --path SOURCE`, without --bin, or copy {PLUGIN} there \
         from target/release",
        plugin.display()
    );
    // A shell would split or expand the result, and rustc splits its list at spaces.
    let is_plain = |path: &&str| !path.contains(|c: char| c.is_whitespace() || "*?[".contains(c));
    let plugin = plugin.to_str().filter(is_plain).with_context(|| {
        format!(
            "{} cannot be passed on as one word. Install into a folder whose path has no space \
             or wildcard, with `cargo install --root FOLDER`",
            plugin.display()
        )
    })?;
    let option = match arguments.tool {
        Tool::Clang => "-fpass-plugin",
        Tool::Opt | Tool::Lld => "--load-pass-plugin",
        Tool::Rustc => "-Zllvm-plugins",
    };
    console::print(format_args!("{option}={plugin}\n"))?;
    Ok(ExitCode::SUCCESS)
}
