//! Links the firmwares with cortex-m-rt's script and the parent folder's `memory.x`.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=../memory.x");
    let package = env::var("CARGO_MANIFEST_DIR").expect("cargo sets it");
    println!("cargo::rustc-link-search={package}/..");
    println!("cargo::rustc-link-arg-bins=-Tlink.x");
}
