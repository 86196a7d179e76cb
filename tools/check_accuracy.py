#!/usr/bin/env python3
"""Fails if a recommended configuration misses its limit on a corpus of recordings."""

import argparse
import csv
import json
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent

# Mean error in percent or, in a suite with no steps, false steps an hour.
LIMITS: dict[str, dict[str, float]] = {
    "rhythm": {
        "wrist": 4.5,
        "body": 2,
        "leg": 3,
        "daily": 5,
        "still-wrist": 20,
        "still-body": 2,
        "still-leg": 2,
        "hands": 100,
        "machines": 700,
    },
    "midpoint": {"wrist": 7.3, "body": 5},
    "peak-window": {"wrist": 7, "body": 2.6},
    "foot-impact": {"leg": 6, "still-leg": 50},
    "walk-run": {"body": 4},
    "gyro": {"leg": 4, "still-leg": 50},
    "gyro-net": {"leg": 5, "still-leg": 5, "machines": 300},
}
# The percentage of walking, and of running, steps that may be given the other gait.
GAIT_LIMITS: dict[str, dict[str, float]] = {
    "rhythm": {"wrist": 3, "body": 3, "leg": 3, "labels": 3},
    "walk-run": {"body": 5},
}
NUMERIC_DIFFERENCE_PERCENT = 0.5

Count = dict[str, Any]
Counts = dict[tuple[str, str], list[Count]]


def replay(manifest: Path, numeric: str) -> Counts:
    """Every detector's count of every file, by detector and suite."""
    # The test profile is quick enough, checks for overflow, and is already built in CI.
    command = ["cargo", "run", "-q", "--profile=test", "--all-features", "--example", "replay"]
    command += ["--", "--json", "--numeric", numeric, str(manifest)]
    lines = subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE).stdout
    with manifest.open(newline="") as file:
        entries = {row["file"]: row for row in csv.DictReader(file)}
    counts: Counts = defaultdict(list)
    for line in lines.splitlines():
        count = json.loads(line)
        count["activity"] = entries[count["file"]]["activity"]
        counts[count["detector"], count["suite"]].append(count)
    return counts


def total(counts: list[Count], key: str = "steps") -> float:
    return float(sum(count[key] for count in counts))


def score(counts: list[Count]) -> float:
    if total(counts, "true_steps") == 0:
        return total(counts) / total(counts, "seconds") * 3600
    return 100 * sum(abs(float(c["steps"]) / c["true_steps"] - 1) for c in counts) / len(counts)


def figures(manifest: Path) -> Iterator[tuple[str, float, float]]:
    """What was measured, its value and its limit."""
    runs = {numeric: replay(manifest, numeric) for numeric in ("f32", "fixed")}
    for numeric, counts in runs.items():
        for detector, limits in LIMITS.items():
            for suite, limit in limits.items():
                yield f"{detector} {suite} {numeric}", score(counts[detector, suite]), limit
        for detector, limits in GAIT_LIMITS.items():
            for suite, limit in limits.items():
                for gait in ("walk", "run"):
                    files = [c for c in counts[detector, suite] if c["activity"] == gait]
                    wrong = 100 - 100 * total(files, f"{gait}_steps") / total(files)
                    yield f"{detector} {suite} {numeric} wrong gait in {gait}s", wrong, limit
    difference = max(
        abs(total(runs["fixed"][key]) - total(counts)) / max(total(counts), 1)
        for key, counts in runs["f32"].items()
    )
    yield "worst suite total, fixed against f32", 100 * difference, NUMERIC_DIFFERENCE_PERCENT


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="the folder that holds manifest.csv")
    missed = 0
    for name, value, limit in figures(parser.parse_args().corpus.resolve() / "manifest.csv"):
        missed += value > limit
        print(f"{'MISSED' if value > limit else 'ok':6} {name}: {value:.2f} (limit {limit})")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
