"""Trains the gate, scores it with the crate, and writes its weights."""

from pathlib import Path

import jax.numpy as jnp
import numpy as np

from .. import bridge
from ..corpus import FOLDS, Recording
from ..parallel import in_parallel
from ..signals import Array
from . import clips, network, windows
from .fitting import fit_with_folds_left_out
from .report import report

WEIGHTS = bridge.ROOT / "src" / "detect" / "zero_crossing" / "neural" / "weights.bin"
REFERENCE = bridge.ROOT / "tests" / "api" / "neural_gate" / "shipped.csv"
CLIPS_A_FOLD = 6000


def write_reference(fitted: dict[str, Array], seed: int) -> None:
    """What JAX makes of a generated stream, for the test that the crate agrees."""
    random = np.random.default_rng(seed)
    made = np.concatenate(clips.draw([], 8, [seed])[0])
    noise = random.normal(size=(100, 2, windows.HZ)) * np.geomspace(1, 600, 100)[:, None, None]
    noise[::2] = np.cumsum(noise[::2], axis=2) / 2
    inputs = np.clip(np.round(np.concatenate([made, noise])), -2048, 2048)
    weights = {name: jnp.asarray(values) for name, values in fitted.items()}
    alone = network.probabilities(weights, jnp.asarray(inputs), jnp.array(True)).mean(axis=0)
    expected = np.concatenate(network.remembered(alone[None])).T
    header = "Written by `tools/train gate`: swing and cross axes, then P(idle), P(walk), P(shake)."
    table, formats = np.c_[inputs.reshape(len(inputs), -1), expected], ["%d"] * 20 + ["%.4f"] * 3
    np.savetxt(REFERENCE, table, formats, ",", header=header)


def run(recordings: list[Recording], seed: int, cross_validate: bool, out: Path | None) -> None:
    suited = [r for r in recordings if windows.motion_of(r) is not None]
    if not suited:
        raise SystemExit("no recording suits the gate: it needs gx_dps, gy_dps and gz_dps")
    bridge.build()
    used = [fold for fold in range(FOLDS) if any(r.fold == fold for r in suited)]
    jobs = [([r for r in suited if r.fold == f], CLIPS_A_FOLD, [seed, f]) for f in used]
    folds = dict(zip(used, in_parallel(clips.draw, jobs), strict=True))
    models = fit_with_folds_left_out(network.train, folds, seed, cross_validate)
    packed = {fold: network.as_bytes(model) for fold, model in models.items()}

    (out or WEIGHTS).write_bytes(packed[None])
    if out is None:
        write_reference(models[None], seed)
    report("fitted", dict.fromkeys(suited, packed[None]))
    if cross_validate:
        report("people left out", {r: packed[r.fold] for r in suited})
