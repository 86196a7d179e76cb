"""Trains a network for each placement, scores it with the crate, and writes it as Rust."""

from pathlib import Path

import numpy as np

from .. import bridge
from ..corpus import Recording
from ..fitting import fit_with_folds_left_out, in_parallel
from . import examples, network, report
from .fitting import train
from .mix import MIX
from .network import Quantised

WEIGHTS = bridge.ROOT / "src" / "detect" / "rhythm" / "weights.rs"
ROWS = 24000


def as_rust(models: dict[str, Quantised]) -> str:
    lines = ["//! Written by `tools/train rhythm`.", ""]
    lines += ["use super::network::Model;", "use super::unit::Unit;"]
    for placement, model in models.items():
        lines += ["", f"pub(super) static {placement.upper()}: Model = Model {{"]
        lines += [f"    scales: {model.scales.tolist()},"]
        layers = np.split(model.units, np.cumsum(list(network.LAYERS.values()))[:-1])
        for name, units in zip(network.LAYERS, layers, strict=True):
            lines += [
                f"    {name}: [",
                *(f"        Unit::new({u})," for u in units.tolist()),
                "    ],",
            ]
        lines += [f"    stickiness: {model.stickiness},", "};"]
    return "\n".join(lines) + "\n"


def run(recordings: list[Recording], seed: int, cross_validate: bool, out: Path | None) -> None:
    drawn = in_parallel(examples.draw, [(recordings, place, ROWS, seed) for place in MIX])
    models = {}
    for placement, rows in zip(MIX, drawn, strict=True):
        print(f"training for the {placement}", flush=True)
        folds = examples.by_fold(rows)
        models[placement] = fit_with_folds_left_out(train, folds, seed, cross_validate)

    (out or WEIGHTS).write_text(as_rust({place: models[place][None] for place in MIX}))
    report.show("fitted", {r: models[r.placement][None] for r in recordings})
    if cross_validate:
        report.show("people left out", {r: models[r.placement][r.fold] for r in recordings})
