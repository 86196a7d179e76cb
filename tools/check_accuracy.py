#!/usr/bin/env python3
"""Fails if a recommended configuration misses its limit on a corpus of recordings."""

import argparse
import csv
import json
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

LOST = "lost walks"
DETECTORS = ("rhythm", "midpoint", "peak-window", "walk-run", "foot-impact", "gyro", "gyro-net")
# Mean error in percent or, in a suite with no steps, false steps an hour. Lost walks are in
# percent. None where the suite has no recording that the detector can take.
# fmt: off
LIMITS: dict[str, tuple[float | None, ...]] = {
    #                  rhythm  midpoint  peak-window  walk-run  foot-impact   gyro  gyro-net
    "wrist":          (   3.4,      6.9,         6.1,      6.6,        None,  None,     None),
    "body":           (   1.5,      2.9,         1.7,      2.6,        None,  None,     None),
    "leg":            (   2.4,     18.7,        10.6,      6.1,         4.5,   3.3,      3.4),
    "daily":          (   1.7,     17.9,        13.8,     14.7,        None,  None,     None),
    "short":          (   8.0,     30.0,        16.7,      9.3,         6.5,  12.0,     12.3),
    "impaired-body":  (   4.2,      9.4,        23.0,     11.4,        None,  None,     None),
    "impaired-leg":   (   1.5,     22.3,        20.7,      6.5,         2.4,   2.2,      2.6),
    "still-wrist":    (     7,      499,         200,      986,        None,  None,     None),
    "still-body":     (     6,       21,           5,       29,        None,  None,     None),
    "still-leg":      (     1,        1,           1,        8,           1,     1,        1),
    "hands":          (   100,     3423,        2535,     3602,        None,  None,     None),
    "vehicles":       (     6,     3555,        1443,     2318,        None,  None,     None),
    "exercise":       (    68,     1231,         977,     2715,        1712,   455,      160),
    "machines":       (   527,     4330,        3200,     3523,        5760,  5370,       65),
    "lost walks":     (   0.1,      1.5,         4.5,      1.0,         0.1,   0.1,      0.6),
}
# fmt: on
# The percentage of walking, and of running, steps that may be given the other gait.
GAIT_LIMITS: dict[str, dict[str, float]] = {
    "rhythm": {"wrist": 1, "body": 0.4, "leg": 0.2, "labels": 2.8},
    "walk-run": {"body": 1},
}
# How far a suite's total in fixed point may be from that in f32: in percent, beyond a few steps.
NUMERIC_DIFFERENCE_PERCENT = 0.25
NUMERIC_DIFFERENCE_STEPS = 5
# Its threshold is set by single extremes, so on motion that is not gait a last bit changes much.
MIDPOINT_DIFFERENCE_PERCENT = 1.0

PEERS = {"pebble": "Pebble", "espruino": "Espruino", "oxford_c": "Oxford C"}


@dataclass(frozen=True)
class Count:
    """What one counter made of one recording."""

    file: str
    suite: str
    activity: str
    may_fit: bool
    seconds: float
    true_steps: int | None
    steps: int
    steps_by_gait: dict[str, int]

    @property
    def is_walk(self) -> bool:
        """Whether it is long enough, and surely enough gait, to be scored as lost or not."""
        if self.true_steps is None:
            return self.activity in ("walk", "run") and self.seconds >= 20
        return self.true_steps >= 30 and self.suite != "daily"

    @property
    def is_lost(self) -> bool:
        if self.true_steps is None:
            return 60 * self.steps < 30 * self.seconds
        return 2 * self.steps < self.true_steps


def rows_by_file(path: Path) -> dict[str, dict[str, str]]:
    with path.open(newline="") as file:
        return {row["file"]: row for row in csv.DictReader(file)}


def replay(corpus: Path, *options: str) -> dict[str, list[Count]]:
    """Each detector's count of every file that suits it."""
    manifest = corpus / "manifest.csv"
    # The test profile is quick enough, checks for overflow, and is already built in CI.
    command = ["cargo", "run", "-q", "--profile=test", "--all-features", "--example", "replay"]
    command += ["--", "--json", *options, str(manifest)]
    lines = subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE).stdout
    rows = rows_by_file(manifest)
    counts = defaultdict(list)
    for line in map(json.loads, lines.splitlines()):
        row = rows[line["file"]]
        count = Count(
            file=line["file"],
            suite=line["suite"],
            activity=row["activity"],
            may_fit=row["use"] == "fit",
            seconds=line["seconds"],
            true_steps=line["true_steps"],
            steps=line["steps"],
            steps_by_gait={gait: line[f"{gait}_steps"] or 0 for gait in ("walk", "run")},
        )
        counts[line["detector"]].append(count)
    return counts


def select(counts: list[Count], suite: str) -> list[Count]:
    return [c for c in counts if (c.is_walk if suite == LOST else c.suite == suite)]


def total(counts: list[Count]) -> int:
    return sum(count.steps for count in counts)


def score(counts: list[Count], suite: str) -> tuple[float, str]:
    """The suite's figure, and its unit."""
    files = select(counts, suite)
    if not files:
        sys.exit(f"no recording was counted in {suite}")
    if suite == LOST:
        return 100 * sum(c.is_lost for c in files) / len(files), "%"
    if errors := [abs(c.steps / c.true_steps - 1) for c in files if c.true_steps]:
        return 100 * sum(errors) / len(errors), "%"
    return 3600 * total(files) / sum(c.seconds for c in files), "/h"


def wrong_gait_percent(counts: list[Count], gait: str) -> float:
    files = [c for c in counts if c.activity == gait]
    return 100 - 100 * sum(c.steps_by_gait[gait] for c in files) / max(total(files), 1)


def numeric_difference_percent(fixed: list[Count], f32: list[Count]) -> float:
    excess = abs(total(fixed) - total(f32)) - NUMERIC_DIFFERENCE_STEPS
    return 100 * max(excess, 0) / max(total(f32), 1)


def figures(corpus: Path, *options: str) -> Iterator[tuple[str, float, float]]:
    """What was measured, the worse of its values in fixed point and f32, and its limit."""
    fixed, f32 = (replay(corpus, "--numeric", numeric, *options) for numeric in ("fixed", "f32"))
    for detector in fixed:
        runs = fixed[detector], f32[detector]
        suites = {count.suite for count in runs[0]}
        if unknown := suites - {*LIMITS, "labels"}:
            sys.exit(f"no limits for {', '.join(sorted(unknown))}")
        for suite, limits in LIMITS.items():
            if (limit := limits[DETECTORS.index(detector)]) is not None:
                value, unit = max(score(run, suite) for run in runs)
                yield f"{detector} {suite}, {unit}", value, limit
        for suite, limit in GAIT_LIMITS.get(detector, {}).items():
            for gait in ("walk", "run"):
                wrong = max(wrong_gait_percent(select(run, suite), gait) for run in runs)
                yield f"{detector} {suite}, % of {gait} steps given the other gait", wrong, limit
        difference = max(
            numeric_difference_percent(*(select(run, suite) for run in runs)) for suite in suites
        )
        most = MIDPOINT_DIFFERENCE_PERCENT if detector == "midpoint" else NUMERIC_DIFFERENCE_PERCENT
        yield f"{detector} fixed against f32, % at worst", difference, most


def check(corpus: Path, *options: str) -> bool:
    missed = 0
    for name, value, limit in figures(corpus, *options):
        missed += value > limit
        print(f"{'MISSED' if value > limit else 'ok':6} {name}: {value:.2f} (limit {limit})")
    return not missed


def cell(counts: list[Count], suite: str) -> str:
    if not select(counts, suite):
        return ""
    value, unit = score(counts, suite)
    return f"{value:,.{1 if unit == '%' else 0}f} {unit}"


def print_table(title: str, headings: list[str], rows: Iterable[list[str]]) -> None:
    print(f"{title}\n\n| {' | '.join(headings)} |\n|---|{'--:|' * (len(headings) - 1)}")
    for row in rows:
        print(f"| {' | '.join(row)} |")
    print()


def print_beside_peers(title: str, rhythm: list[Count], peers: dict[str, dict[str, str]]) -> None:
    counters = [rhythm, *([replace(c, steps=int(peers[c.file][p])) for c in rhythm] for p in PEERS)]
    rows = (
        [suite, str(len(files)), *(cell(counts, suite) for counts in counters)]
        for suite in LIMITS
        if (files := select(rhythm, suite))
    )
    print_table(title, ["Suite", "Files", "`Rhythm`", *PEERS.values()], rows)


def print_tables(corpus: Path) -> None:
    rhythm = replay(corpus, "--numeric", "fixed", "--detector", "rhythm")["rhythm"]
    peers = rows_by_file(corpus / "peers.csv")
    print_beside_peers("All sources:", rhythm, peers)
    print_beside_peers("Sources never fitted on:", [c for c in rhythm if not c.may_fit], peers)
    lost = (
        [c.file, f"{c.seconds:.0f}", str(c.true_steps or ""), str(c.steps)]
        for c in select(rhythm, LOST)
        if c.is_lost
    )
    print_table("Walks that `Rhythm` loses:", ["File", "Seconds", "True steps", "Counted"], lost)


def print_published_table(corpus: Path) -> None:
    runs = [replay(corpus, "--numeric", "fixed", *flag) for flag in ([], ["--published"])]
    detectors = [detector for detector in DETECTORS if detector in runs[1]]

    def row(suite: str) -> list[str]:
        pairs = ([cell(run[detector], suite).split() for run in runs] for detector in detectors)
        cells = [f"{first[0]} / {second[0]}" if first else "" for first, second in pairs]
        return [f"{suite}, {score(runs[0]['rhythm'], suite)[1]}", *cells]

    print_table("Recommended / published:", ["Suite", *detectors], map(row, LIMITS))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="the folder that holds manifest.csv")
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--detector", choices=DETECTORS, help="check only this one")
    mode.add_argument(
        "--tables", action="store_true", help="check nothing: print docs/accuracy.md's tables"
    )
    mode.add_argument(
        "--published-table", action="store_true", help="the same for docs/published.md"
    )
    arguments = parser.parse_args()
    corpus = arguments.corpus.resolve()
    if arguments.tables:
        print_tables(corpus)
        return 0
    if arguments.published_table:
        print_published_table(corpus)
        return 0
    options = ["--detector", arguments.detector] if arguments.detector else []
    return 0 if check(corpus, *options) else 1


if __name__ == "__main__":
    sys.exit(main())
