"""Trains a network for each placement, scores it with the crate, and writes it as Rust."""

from pathlib import Path

import numpy as np

from .. import bridge
from ..corpus import FOLDS, Recording
from ..fitting import fit_with_folds_left_out, in_parallel
from ..scoring import print_suites
from ..signals import Array
from . import examples, network
from .network import Quantised

WEIGHTS = bridge.ROOT / "src" / "detect" / "rhythm" / "weights.rs"
ROWS = {"wrist": 14000, "body": 7000, "leg": 7000}


def draw_folds(recordings: list[Recording], placement: str, seed: int) -> list[list[Array]]:
    shares = {r: examples.share(r, placement) for r in recordings if r.fold is not None}
    jobs = []
    for fold in range(FOLDS):
        own = {r: share for r, share in shares.items() if r.fold == fold and share > 0}
        rows = round(ROWS[placement] * sum(own.values()) / sum(shares.values()))
        jobs.append((list(own), placement, rows, [seed, fold]))
    return in_parallel(examples.draw, jobs)


def count(model: Quantised, recording: Recording) -> Array:
    """Walking and running steps, by the crate's own detector."""
    samples, counts = recording.accel_mg.astype(np.int16, order="C"), np.zeros(2, np.uint32)
    rate = round(recording.hz * 1000)
    bridge.call("rhythm_count", model.units, model.stickiness, samples, len(samples), rate, counts)
    return counts.astype(int)


def report(title: str, counts: dict[Recording, Array]) -> None:
    print(title)
    print_suites({recording: int(gaits.sum()) for recording, gaits in counts.items()})
    for index, gait in enumerate(["walk", "run"]):
        steps = np.sum([gaits for r, gaits in counts.items() if r.activity == gait], axis=0)
        print(f"  {gait + ' right':12} {100 * steps[index] / steps.sum():6.2f} %")


def as_rust(models: dict[str, Quantised]) -> str:
    lines = ["//! Written by `tools/train rhythm`.", "", "use super::network::{Model, Unit};"]
    for placement, model in models.items():
        units = [f"Unit::new({row})," for row in model.units.tolist()]
        lines += ["", f"pub(super) static {placement.upper()}: Model = Model {{", "    hidden: ["]
        for pair in range(0, network.HIDDEN, 2):
            lines += [f"        [{units[pair]}", f"         {units[pair + 1][:-1]}],"]
        lines += ["    ],", "    outputs: [", *(f"        {u}" for u in units[network.HIDDEN :])]
        lines += ["    ],", f"    stickiness: {model.stickiness},", "};"]
    return "\n".join(lines) + "\n"


def run(recordings: list[Recording], seed: int, cross_validate: bool, out: Path | None) -> None:
    models = {}
    for placement in ROWS:
        print(f"training for the {placement}", flush=True)
        folds = dict(enumerate(draw_folds(recordings, placement, seed)))
        models[placement] = fit_with_folds_left_out(network.train, folds, seed, cross_validate)

    (out or WEIGHTS).write_text(as_rust({place: models[place][None] for place in ROWS}))
    report("fitted", {r: count(models[r.placement][None], r) for r in recordings})
    if cross_validate:
        report("people left out", {r: count(models[r.placement][r.fold], r) for r in recordings})
