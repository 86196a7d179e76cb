# shellcheck shell=bash
# Building for each core and emulating it. To be sourced.

package=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
target_dir=${CARGO_TARGET_DIR:-$package/../../target}
cargo_options=(--locked --manifest-path "$package/Cargo.toml" --target-dir "$target_dir")
time_limit_s=${FIRMWARE_TIME_LIMIT:-60}

fail() {
    echo "${0##*/}: $*" >&2
    exit 1
}

# need COMMAND ADVICE
need() {
    command -v "$1" >/dev/null || fail "$1 is missing. $2"
}

need_tools() {
    need cargo "Install Rust: https://rustup.rs"
    need qemu-system-arm "Install QEMU: apt-get install qemu-system-arm, or brew install qemu"
    need timeout "Install GNU coreutils."
}

# Sets `target` and `machine` for m0 or m4.
select_core() {
    case $1 in
    m0) target=thumbv6m-none-eabi machine=microbit ;;
    m4) target=thumbv7em-none-eabihf machine=mps2-an386 ;;
    *) fail "no such core: $1" ;;
    esac
}

# build CORE prints the path of the ELF file.
build() {
    local target machine
    select_core "$1"
    # link.x is cortex-m-rt's script, and includes this folder's memory.x.
    "$package/../cortex-m" "$target" rustc --profile firmware "${cargo_options[@]}" \
        -- -C link-arg=-Tlink.x -L "$package" >&2 || return
    echo "$target_dir/$target/firmware/pedometry-qemu"
}

# emulate CORE ELF [QEMU_ARGS...] passes on the program's output and exit status.
emulate() {
    local target machine status=0
    select_core "$1"
    timeout --foreground --kill-after=5 "$time_limit_s" qemu-system-arm -machine "$machine" \
        -display none -monitor none -serial none -semihosting-config enable=on,target=native \
        -kernel "${@:2}" </dev/null || status=$?
    ((status != 124)) || echo "${0##*/}: $machine did not finish in $time_limit_s s" >&2
    return "$status"
}
