//! The tool as `cargo run --example replay` runs it, from the root of the workspace.

fn main() -> std::process::ExitCode {
    pedometry_replay::main()
}
