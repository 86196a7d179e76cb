//! Links each firmware with cortex-m-rt's script, and the `memory.x` of the emulated boards.

fn main() {
    println!("cargo::rerun-if-changed=../../qemu/memory.x");
    if std::env::var("CARGO_CFG_TARGET_OS").is_ok_and(|os| os == "none") {
        println!("cargo::rustc-link-arg-bins=-Tlink.x");
        println!("cargo::rustc-link-search={}/../../qemu", env!("CARGO_MANIFEST_DIR"));
    }
}
