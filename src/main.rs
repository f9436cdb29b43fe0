//! The `herbrand-gvn` command.

fn main() -> std::process::ExitCode {
    herbrand_gvn::cli::main()
}
