"""Fits each placement's networks, scores them with the crate, and writes them as Rust and C."""

import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np

from .. import bridge, scoring
from ..corpus import FOLDS, Problem, Recording
from ..parallel import in_parallel
from ..signals import Array
from . import c_weights, counting, examples, weights
from .mix import COSTS, MIX

LEFT_OUT = bridge.ROOT / "tools" / "training" / "left_out.csv"
TRIES, TRIES_LEFT_OUT = 10, 2
"""Fits from different seeds differ as much as recipes do, so the best of so many is kept."""


def check(recordings: list[Recording], refit: str | None, cross_validate: bool) -> None:
    """Names all that the fit lacks, before any time is spent."""
    missing = []
    for placement in [refit] if refit else MIX:
        own = [r for r in recordings if r.placement == placement and r.fold is not None]
        if not any(r.steps != 0 and examples.suits(r, placement) for r in own):
            missing.append(f"the {placement} needs a recording of a walk or a run")
        if not refit and not any(r.steps == 0 for r in own):
            missing.append(f"the {placement} needs a recording with no steps in it")
        if cross_validate and len({r.fold for r in own}) == 1:
            missing.append(f"--cross-validate needs two subjects or more at the {placement}")
    if missing and not refit:
        missing.append("to start from the shipped weights of one placement, add --refit PLACEMENT")
    if missing:
        raise Problem(missing)


def fit(
    recordings: list[Recording], placement: str, start: Array | None, seed: int, folds: list[int]
) -> dict[int | None, Array]:
    """A table for each of `folds` left out, and under None the one that leaves nobody out."""
    drawn, trials = examples.draw(recordings, placement, seed)
    trials += [r for r in recordings if r.placement == placement]
    print(f"fitting the {placement}", flush=True)

    costs = np.array(COSTS[placement], np.float32)

    def best(fold: int | None) -> Array:
        tables = [weights.empty() for _ in range(TRIES if fold is None else TRIES_LEFT_OUT)]
        given = (drawn.address, FOLDS if fold is None else fold, 0 if start is None else start)
        for index, table in enumerate(tables):
            bridge.call("rhythm_fit", *given, costs, TRIES * seed + index, table)
        # Neither the people left out nor the sources that may not be fitted on have a say.
        own = [r for r in trials if r.fold not in {fold, None}]
        return min(tables, key=lambda table: counting.badness(table, placement, own))

    # The bridge runs outside Python's lock.
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return dict(zip([None, *folds], pool.map(best, [None, *folds]), strict=True))


def run(
    recordings: list[Recording],
    seed: int,
    cross_validate: bool,
    out: Path | None,
    refit: str | None,
) -> None:
    check(recordings, refit, cross_validate)
    bridge.build()
    shipped = weights.shipped() if refit else {}
    placements = [refit] if refit else list(MIX)
    scored = [r for r in recordings if r.placement in placements and not r.is_virtual]
    folds = sorted({r.fold for r in scored if r.fold is not None}) if cross_validate else []
    jobs = [(recordings, place, shipped.get(place), seed, folds) for place in placements]
    tables = dict(zip(placements, in_parallel(fit, jobs), strict=True))

    out = out or weights.SHIPPED
    out.write_text(weights.as_rust(shipped | {place: tables[place][None] for place in placements}))
    c_out = c_weights.SHIPPED if out.samefile(weights.SHIPPED) else Path(f"{out}.h")
    c_out.write_text(c_weights.as_c(out.read_text()))
    print(f"wrote {out} and {c_out}")
    if refit:
        scoring.show("before", {r: counting.counts(shipped[refit], r) for r in scored})
    scoring.show("fitted", {r: counting.counts(tables[r.placement][None], r) for r in scored})
    if cross_validate:
        counts = {r: counting.counts(tables[r.placement][r.fold], r) for r in scored}
        scoring.show("with each person left out", counts)
        if out == weights.SHIPPED and not refit:
            scoring.write(counts, LEFT_OUT)
