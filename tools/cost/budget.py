"""Compares figures with the recorded ones."""

import csv
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from cost import day
from cost.measure import Row

# Figures are exact for one compiler, and drift a little from one to the next.
MARGIN = 0.05


@dataclass(frozen=True)
class Budget:
    path: Path
    # The columns that name a row, and those that must not grow.
    keys: tuple[str, ...]
    figures: tuple[str, ...]

    def overruns(self, rows: list[Row]) -> Iterator[str]:
        with self.path.open(newline="") as file:
            budgets = {self._label(row): row for row in csv.DictReader(file)}
        for row in rows:
            label = self._label(row)
            if (budget := budgets.pop(label, None)) is None:
                yield f"{label} has no budget"
                continue
            for figure in self.figures:
                if figure in row and float(row[figure]) > float(budget[figure]) * (1 + MARGIN):
                    yield f"{label}: {figure} grew from {budget[figure]} to {row[figure]}"
        yield from (f"{label} has a budget, but was not measured" for label in budgets)

    def _label(self, row: Row) -> str:
        return " ".join(row[key] for key in self.keys if row.get(key))


PROBES = Budget(
    Path(__file__).with_name("budget.csv"),
    ("detector", "numeric", "core", "rate_hz", "input"),
    ("instr_per_sample", "worst_instr", "flash_bytes", "ram_bytes", "stack_bytes"),
)
DAYS = Budget(Path(__file__).with_name("day_budget.csv"), day.KEYS, day.COUNTS)
