"""Hands counts to the project's one scorer, tools/accuracy."""

import csv
import subprocess
from collections.abc import Mapping, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from .bridge import ROOT
from .corpus import Recording

COLUMNS = ["file", "count", "count_1", "count_2", "count_3", "uncalibrated", "unfiltered"]
Counts = Mapping[Recording, Sequence[int]]
"""For each recording, the columns after `file`, or only the first of them."""


def write(counts: Counts, path: Path) -> None:
    rows = sorted([r.file, *row] for r, row in counts.items())
    with path.open("w", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([COLUMNS[: len(rows[0])], *rows])


def show(title: str, counts: Counts) -> None:
    if not counts:
        return
    print(title, flush=True)
    with TemporaryDirectory() as folder:
        write(counts, path := Path(folder) / "counts.csv")
        manifests = sorted({r.manifest for r in counts})
        subprocess.run([ROOT / "tools/accuracy/run", "--counts", path, *manifests], check=True)
