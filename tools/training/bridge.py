"""Calls into the crate, through tools/bridge."""

import ctypes
import os
import subprocess
from functools import cache
from pathlib import Path

import numpy as np

from .signals import Array

ROOT = Path(__file__).resolve().parents[2]
TARGET = ROOT / "target" / "bridge"


def build() -> None:
    manifest = ROOT / "tools" / "bridge" / "Cargo.toml"
    command = ["cargo", "build", "--quiet", "--release", "--manifest-path", str(manifest)]
    command += ["--config", "profile.release.package.pedometry-bridge.codegen-units=1"]
    flags = {
        # Vectors are for the units of a layer. Across its rows, they make a fit far slower.
        "RUSTFLAGS": "--cfg pedometry_training -C target-cpu=native -C no-vectorize-loops",
        "CARGO_TARGET_DIR": str(TARGET),
    }
    subprocess.run(command, env=os.environ | flags, check=True)


@cache
def library() -> ctypes.CDLL:
    built = (TARGET / "release").glob("*pedometry_bridge.*")
    return ctypes.CDLL(str(next(p for p in built if p.suffix in {".so", ".dylib", ".dll"})))


def call(name: str, *arguments: Array | int) -> int:
    """Passes arrays, which must be contiguous, by address."""
    function = getattr(library(), name)
    function.restype = ctypes.c_size_t
    words = [a.ctypes.data if isinstance(a, np.ndarray) else a for a in arguments]
    return int(function(*map(ctypes.c_ssize_t, words)))
