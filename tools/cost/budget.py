"""Compares figures with the recorded ones."""

import csv
from collections.abc import Iterator
from pathlib import Path

from cost.measure import Row

PATH = Path(__file__).with_name("budget.csv")
# Figures are exact for one compiler, and drift a little from one to the next.
MARGIN = 0.05
KEYS = ("detector", "numeric", "core", "rate_hz", "input")
FIGURES = ("instr_per_sample", "worst_instr", "flash_bytes", "ram_bytes", "stack_bytes")


def overruns(rows: list[Row]) -> Iterator[str]:
    with PATH.open(newline="") as file:
        budgets = {_label(row): row for row in csv.DictReader(file)}
    for row in rows:
        label = _label(row)
        if (budget := budgets.pop(label, None)) is None:
            yield f"{label} has no budget"
            continue
        for figure in FIGURES:
            if figure in row and float(row[figure]) > float(budget[figure]) * (1 + MARGIN):
                yield f"{label}: {figure} grew from {budget[figure]} to {row[figure]}"
    yield from (f"{label} has a budget, but was not measured" for label in budgets)


def _label(row: Row) -> str:
    return " ".join(row[key] for key in KEYS if row.get(key))
