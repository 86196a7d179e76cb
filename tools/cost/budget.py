"""The recorded figures."""

import csv
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TextIO

from cost import day
from cost.cases import Row

# Figures are exact for one compiler, and drift a little from one to the next.
MARGIN = 0.05


def write_csv(file: TextIO, columns: Iterable[str], rows: Iterable[Row]) -> None:
    writer = csv.DictWriter(file, list(columns), extrasaction="ignore", lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)


@dataclass(frozen=True)
class Budget:
    path: Path
    # The columns that name a row, and those that must stay within the margin.
    keys: tuple[str, ...]
    figures: tuple[str, ...]

    def read(self) -> list[Row]:
        with self.path.open(newline="") as file:
            return list(csv.DictReader(file))

    def record(self, rows: list[Row], wanted: list[Row]) -> None:
        """Writes the `wanted` rows. One that was not measured keeps its figures."""
        known = {self._label(row): row for row in self.read() + rows}
        labels = (label for label in map(self._label, wanted) if label in known)
        with self.path.open("w", newline="") as file:
            write_csv(file, self.keys + self.figures, (known[label] for label in labels))

    def departures(self, rows: list[Row]) -> Iterator[str]:
        """A figure that fell fails too, because the manual's tables are written from these."""
        budgets = {self._label(row): row for row in self.read()}
        for row in rows:
            label = self._label(row)
            if (budget := budgets.get(label)) is None:
                yield f"{label} has no budget"
                continue
            for figure in filter(row.get, self.figures):
                if abs(float(row[figure]) - float(budget[figure])) > float(budget[figure]) * MARGIN:
                    yield f"{label}: {figure} went from {budget[figure]} to {row[figure]}"

    def _label(self, row: Row) -> str:
        return " ".join(row[key] for key in self.keys if row[key])


PROBES = Budget(
    Path(__file__).with_name("budget.csv"),
    ("detector", "numeric", "core", "rate_hz", "input"),
    ("instr_per_sample", "worst_instr", "flash_bytes", "ram_bytes", "stack_bytes"),
)
DAYS = Budget(Path(__file__).with_name("day_budget.csv"), day.KEYS, (*day.COUNTS, "asleep_s"))
