"""Building the probes, and running their host program."""

import os
import shutil
import subprocess
import sys
from array import array
from functools import cache
from pathlib import Path

from cost import recording
from cost.cases import CORES, Case
from cost.problem import Problem

ROOT = Path(__file__).resolve().parents[2]
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve()
OPTIONS = ("--quiet", "--locked", f"--target-dir={TARGET}")
PROBES = "--package=pedometry-probes"
# cortex-m-rt's script, and the folder of the `memory.x` that it includes.
LINK = ("-Clink-arg=-Tlink.x", "-Ltools/qemu")


def build_host() -> None:
    _run("cargo", "build", PROBES, *OPTIONS)


@cache
def build_firmware(binary: str, core: str) -> None:
    """Builds the probe of that name. All are one cargo target, so each is copied aside."""
    command = ("tools/cortex-m", CORES[core], "rustc", "--profile=firmware", "--bin=probe")
    _run(*command, PROBES, *OPTIONS, "--", f'--cfg=probe="{binary}"', *LINK)
    shutil.copy(elf_path(binary, core).with_name("probe"), elf_path(binary, core))


def build_day() -> Path:
    command = ("tools/cortex-m", CORES["m0"], "rustc", "--profile=firmware")
    _run(*command, "--package=pedometry-day", *OPTIONS, "--", *LINK)
    return TARGET / CORES["m0"] / "firmware/day"


def elf_path(binary: str, core: str) -> Path:
    return TARGET / CORES[core] / "firmware" / f"{binary}.elf"


def simulate(motion: str, millihertz: int) -> recording.Recording:
    return recording.parse(motion, _host("simulate", motion, millihertz).splitlines())


def host_sum(case: Case, samples: list[list[int]]) -> int:
    """The sum of the probe's results on the host. For a detector, that is its step count."""
    raw = array("h", (axis for sample in samples for axis in sample)).tobytes()
    return int(_host("sum", case.binary, case.millihertz, raw))


def _host(command: str, name: str, millihertz: int, stdin: bytes = b"") -> str:
    arguments = [str(TARGET / "debug/probe"), command, name, str(millihertz)]
    result = subprocess.run(arguments, input=stdin, capture_output=True)
    if result.returncode:
        raise Problem(f"{name}: {result.stderr.decode().strip()}")
    return result.stdout.decode()


def _run(*command: str) -> None:
    if subprocess.call(command, cwd=ROOT, stdout=sys.stderr):
        raise Problem("the build failed")
