"""Building the firmwares, and the programs that go with them on the host."""

import os
import subprocess
import sys
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from cost import Problem, image, recording
from cost.cases import CORES

ROOT = Path(__file__).resolve().parents[2]
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve()
OPTIONS = ("--quiet", "--locked", f"--target-dir={TARGET}")
COUNTER = TARGET / "cost-counter.so"


def build_counter() -> None:
    TARGET.mkdir(parents=True, exist_ok=True)
    _build("cc", "-O2", "-shared", "-fPIC", "-o", str(COUNTER), "tools/cost/count.c")


def build_twins(binaries: Iterable[str], numeric: str) -> None:
    _build("cargo", "build", "--example=simulate", *_probes(binaries, numeric))


def build_probes(
    binaries: set[str], core: str, numeric: str, millihertz: int | None
) -> dict[str, image.Image]:
    """With no `millihertz`, each is built for its own rate."""
    rate = [f"PROBE_MILLIHERTZ={millihertz}"] if millihertz else ["-u", "PROBE_MILLIHERTZ"]
    _build("env", *rate, *_firmware(core, "build"), *_probes(binaries, numeric))
    return {binary: image.load(elf(binary, core), core) for binary in binaries}


def build_day() -> Path:
    # The simulated flash and chip are on the stack too, so this firmware gets 32 KB of RAM.
    link = ("-Clink-arg=-Tlink.x", "-Ltools/qemu", "-Clink-arg=--defsym=_stack_start=0x20008000")
    _build(*_firmware("m0", "rustc"), "--package=pedometry-day", *OPTIONS, "--", *link)
    return elf("day", "m0")


@cache
def simulate(motion: str, millihertz: int) -> recording.Recording:
    text = _host("examples/simulate", [motion, str(millihertz)])
    return recording.parse(motion, text.splitlines())


def twin_sum(binary: str, millihertz: int, samples: recording.Counts) -> int:
    """The sum of the probe's results on the host. For a detector, that is its step count."""
    return int(_host(binary, [str(millihertz)], recording.as_bytes(samples)))


def _probes(binaries: Iterable[str], numeric: str) -> list[str]:
    features = ["--features=f32"] if numeric == "f32" else []
    return ["--package=pedometry-probes", *OPTIONS, *features, *(f"--bin={b}" for b in binaries)]


def _firmware(core: str, subcommand: str) -> list[str]:
    return ["tools/cortex-m", CORES[core], subcommand, "--profile=firmware"]


def elf(binary: str, core: str) -> Path:
    return TARGET / CORES[core] / "firmware" / binary


def _host(program: str, arguments: list[str], stdin: bytes = b"") -> str:
    command = [str(TARGET / "debug" / program), *arguments]
    result = subprocess.run(command, input=stdin, capture_output=True)
    if result.returncode:
        raise Problem(f"{program}: {result.stderr.decode().strip()}")
    return result.stdout.decode()


def _build(*command: str) -> None:
    if subprocess.call(command, cwd=ROOT, stdout=sys.stderr):
        raise Problem("the build failed")
