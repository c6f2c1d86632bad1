//! The program `lontra`: the command line, and what a search needs of a process.

mod commands;
mod interact;
mod session;
mod watch;

fn main() -> std::process::ExitCode {
    commands::main()
}
