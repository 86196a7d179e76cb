"""A real day, as the minutes of wrist recordings that `minutes.csv` names."""

import csv
from collections.abc import Callable
from functools import cache
from pathlib import Path

from cost import recording

HOURS = {"night": 8, "desk": 10.5, "hands": 4, "errands": 1, "walks": 0.5}
STEADY_WALK = "steady-walk"

_read = cache(recording.read)


def over_a_day(figure: Callable[[str], float]) -> float:
    """The mean of a figure over the kinds of motion, by their hours."""
    return sum(figure(kind) * hours for kind, hours in HOURS.items()) / 24


@cache
def minutes(corpus: Path, kind: str, millihertz: int) -> list[recording.Recording]:
    with Path(__file__).with_name("minutes.csv").open(newline="") as file:
        rows = [row for row in csv.DictReader(file) if row["kind"] == kind]
    return [
        _read(str(corpus / row["file"])).minute(
            float(row["start_s"]), float(row["rate_hz"]), millihertz / 1000
        )
        for row in rows
    ]
