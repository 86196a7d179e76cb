"""Recordings, and the folds that keep each person on one side of a split."""

import csv
import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from .signals import Array

FOLDS = 5
# Sources that recorded the same people as another, under the same names.
SAME_PEOPLE = {"wisdmpocket": "wisdm"}
LEG_SITES = {"leg", "knee", "ankle", "foot"}


@dataclass(eq=False)
class Recording:
    file: str
    suite: str
    source: str
    site: str
    activity: str
    truth: str
    hz: float
    steps: int | None
    accel_mg: Array
    gyro_dps: Array | None
    contacts: Array | None
    fold: int | None
    """None for a recording that is never fitted on."""

    @property
    def placement(self) -> str:
        return "leg" if self.site in LEG_SITES else "wrist" if self.site == "wrist" else "body"

    @property
    def seconds(self) -> float:
        return len(self.accel_mg) / self.hz


def person(row: dict[str, str]) -> tuple[str, str]:
    source, subject = row.get("source", ""), row.get("subject") or row["file"]
    # Pebble names no wearers, but files with neighbouring numbers are probably one person's.
    if source == "pebble" and (number := re.fullmatch(r"file(\d{3,})", subject)):
        subject = str((int(number[1]) + 5) // 20)
    return SAME_PEOPLE.get(source, source), subject


def may_fit(row: dict[str, str]) -> bool:
    """Whether its licence allows it. A manifest with no `use` column is the user's own."""
    return (row.get("use", "fit") or "").strip() == "fit"


def load(manifest: Path) -> list[Recording]:
    with manifest.open(newline="", encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    people = sorted({person(row) for row in rows if may_fit(row)})
    folds = {who: index % FOLDS for index, who in enumerate(people)}
    return [read(manifest.parent, r, folds[person(r)] if may_fit(r) else None) for r in rows]


def read(folder: Path, row: dict[str, str], fold: int | None) -> Recording:
    with (folder / row["file"]).open(encoding="utf-8-sig") as file:
        names = file.readline().strip().split(",")
        table = np.loadtxt(file, delimiter=",", ndmin=2)

    def axes(pattern: str) -> Array:
        return table[:, [names.index(pattern.format(axis)) for axis in "xyz"]]

    return Recording(
        file=row["file"],
        suite=row.get("suite") or "all",
        source=row.get("source", ""),
        site=row["placement"],
        activity=row["activity"],
        truth=row.get("truth", ""),
        hz=float(row["rate_hz"]),
        steps=int(row["steps"]) if row.get("steps") else None,
        accel_mg=axes("a{}_mg"),
        gyro_dps=axes("g{}_dps") if "gx_dps" in names else None,
        contacts=table[:, names.index("step")] if "step" in names else None,
        fold=fold,
    )
