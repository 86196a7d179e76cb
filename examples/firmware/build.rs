//! Links bare-metal builds with cortex-m-rt's script, which includes `memory.x`.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=memory.x");
    if env::var("CARGO_CFG_TARGET_OS").is_ok_and(|os| os == "none") {
        let package = env::var("CARGO_MANIFEST_DIR").expect("cargo sets it");
        println!("cargo::rustc-link-search={package}");
        println!("cargo::rustc-link-arg=-Tlink.x");
    }
}
