"""Building the probes, and running their host program."""

import os
import subprocess
import sys
from array import array
from collections.abc import Iterable
from pathlib import Path

from cost import recording
from cost.cases import CORES, Case
from cost.problem import Problem

ROOT = Path(__file__).resolve().parents[2]
FIRMWARE = ROOT / "examples/firmware"
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", FIRMWARE / "target")).resolve()


def build(binaries: Iterable[str]) -> None:
    """Builds the named firmwares for each core, and the host program."""
    options = ["--release", "--locked", "--target-dir", str(TARGET)]
    bins = [f"--bin={name}" for name in sorted(set(binaries))]
    commands = [[str(ROOT / "tools/cortex-m"), target, "build", *bins] for target in CORES.values()]
    for command in [*commands, ["cargo", "build", "--example=host"]]:
        if subprocess.call([*command, *options], cwd=FIRMWARE / "probes", stdout=sys.stderr):
            raise Problem("the build failed")


def elf_path(binary: str, core: str) -> Path:
    return TARGET / CORES[core] / "release" / binary


def simulate(motion: str, millihertz: int) -> recording.Recording:
    return recording.parse(motion, _host("simulate", motion, millihertz).splitlines())


def host_sum(case: Case, samples: list[list[int]]) -> int:
    """The sum of the probe's results on the host. For a detector, that is its step count."""
    raw = array("h", (axis for sample in samples for axis in sample)).tobytes()
    return int(_host("sum", case.binary, case.millihertz, raw))


def _host(command: str, name: str, millihertz: int, stdin: bytes = b"") -> str:
    arguments = [str(TARGET / "release/examples/host"), command, name, str(millihertz)]
    result = subprocess.run(arguments, input=stdin, capture_output=True)
    if result.returncode:
        raise Problem(f"{name}: {result.stderr.decode().strip()}")
    return result.stdout.decode()
