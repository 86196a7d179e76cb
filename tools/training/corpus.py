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
COLUMNS = ("file", "placement", "rate_hz", "activity", "steps")
TRUNK_SITES = ("body", "waist", "torso", "hand", "arm", "head")
BODY_SITES = (*TRUNK_SITES, "pocket", "bag")
LEG_SITES = ("leg", "knee", "ankle", "foot")


class Problem(Exception):
    """What the user must put right, a line each."""

    def __init__(self, lines: list[str]) -> None:
        more = [f"and {len(lines) - 20} more"] if len(lines) > 20 else []
        super().__init__("\n".join(lines[:20] + more))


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
    manifest: Path = Path()

    @property
    def placement(self) -> str:
        return "leg" if self.site in LEG_SITES else "wrist" if self.site == "wrist" else "body"

    @property
    def is_virtual(self) -> bool:
        """Whether it was computed from motion capture."""
        return self.suite.startswith("virtual")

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


def load(manifests: list[Path]) -> list[Recording]:
    """Raises a `Problem` that names every row that cannot be used."""
    rows = [(manifest, row) for manifest in manifests for row in rows_of(manifest)]
    people = sorted({person(row) for _, row in rows if may_fit(row)})
    folds = {who: index % FOLDS for index, who in enumerate(people)}
    recordings, faults = [], []
    for manifest, row in rows:
        try:
            recordings.append(read(manifest, row, folds[person(row)] if may_fit(row) else None))
        except (OSError, ValueError) as error:
            faults.append(f"{manifest}: {row['file']}: {error}")
    if faults:
        raise Problem(faults)
    return recordings


def rows_of(manifest: Path) -> list[dict[str, str]]:
    try:
        with manifest.open(newline="", encoding="utf-8-sig") as file:
            reader = csv.DictReader(file, restval="")
            rows, names = list(reader), reader.fieldnames or []
    except (OSError, ValueError) as error:
        raise Problem([f"{manifest}: {error}"]) from None
    if missing := [name for name in COLUMNS if name not in names]:
        raise Problem([f"{manifest} has no column `{name}`" for name in missing])
    return rows


def read(manifest: Path, row: dict[str, str], fold: int | None) -> Recording:
    site, hz, steps = row["placement"], float(row["rate_hz"]), row["steps"]
    if site not in (sites := ("wrist", *BODY_SITES, *LEG_SITES)):
        raise ValueError(f"its placement, {site!r}, is none of {', '.join(sites)}")
    if not 10 <= hz <= 400:
        raise ValueError("its rate_hz is not from 10 to 400")
    if steps and not steps.isdecimal():
        raise ValueError(f"its steps, {steps!r}, are not a whole number")
    with (manifest.parent / row["file"]).open(encoding="utf-8-sig") as file:
        names = file.readline().strip().split(",")
        if not {"ax_mg", "ay_mg", "az_mg"} <= set(names):
            raise ValueError("it needs the columns ax_mg, ay_mg and az_mg")
        table = np.loadtxt(file, delimiter=",", ndmin=2)
    if len(table) < 1.5 * hz or not np.isfinite(table).all():
        raise ValueError("it needs a second and a half of samples, all of them numbers")

    def axes(pattern: str) -> Array:
        return table[:, [names.index(pattern.format(axis)) for axis in "xyz"]]

    return Recording(
        file=row["file"],
        suite=row.get("suite") or usual_suite(site, steps),
        source=row.get("source", ""),
        site=site,
        activity=row["activity"],
        truth=row.get("truth", ""),
        hz=hz,
        steps=int(steps) if steps else None,
        accel_mg=axes("a{}_mg"),
        gyro_dps=axes("g{}_dps") if "gx_dps" in names else None,
        contacts=table[:, names.index("step")] if "step" in names else None,
        fold=fold,
        manifest=manifest,
    )


def usual_suite(site: str, steps: str) -> str:
    """For a row that names none."""
    if steps and int(steps) == 0:
        return "hands" if site == "wrist" else "still-body"
    return "walks"
