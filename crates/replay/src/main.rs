//! The tool as `cargo install` installs it.

fn main() -> std::process::ExitCode {
    pedometry_replay::main()
}
