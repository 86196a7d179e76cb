"""Scores trial weights with the crate's own detector."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from .. import bridge
from ..corpus import Recording
from ..scoring import print_suites
from ..signals import Array, Random
from .network import Quantised


def count(model: Quantised, recording: Recording, is_fixed: bool = True) -> Array:
    """Walking and running steps."""
    samples = np.round(recording.accel_mg).astype(np.int16, order="C")
    loaded = bridge.call("rhythm_model", model.scales, model.units, model.stickiness)
    rate, counts = round(recording.hz * 1000), np.zeros(2, np.uint32)
    bridge.call("rhythm_count", loaded, samples, len(samples), rate, is_fixed, counts)
    return counts.astype(int)


def uncalibrated(random: Random, recording: Recording) -> Recording:
    gain, offset = random.choice([-1, 1], (2, 3))
    return replace(recording, accel_mg=recording.accel_mg * (1 + 0.1 * gain) + 150 * offset)


def unfiltered(random: Random, recording: Recording) -> Recording:
    every = max(int(recording.hz / 12.5), 1)
    return replace(recording, accel_mg=recording.accel_mg[::every], hz=recording.hz / every)


SENSORS: dict[str, Callable[[Random, Recording], Recording]] = {
    "each axis 10 % and 150 mg off": uncalibrated,
    "every nth row, down to 12.5 Hz": unfiltered,
}


def show(title: str, models: dict[Recording, Quantised]) -> None:
    """Each recording is counted with its own model."""
    gaits = {r: count(model, r) for r, model in models.items()}
    print(f"{title}, in fixed point")
    print_suites({r: int(steps.sum()) for r, steps in gaits.items()})
    for index, gait in enumerate(["walk", "run"]):
        steps = sum((gaits[r] for r in gaits if r.activity == gait), np.zeros(2))
        print(f"  {gait + ' right':14} {100 * steps[index] / max(steps.sum(), 1):6.2f} %")
    print(f"{title}, in f32")
    print_suites({r: int(count(m, r, False).sum()) for r, m in models.items()}, False)
    for name, sensed in SENSORS.items():
        random = np.random.default_rng(0)
        print(f"{title}, {name}")
        print_suites({r: int(count(m, sensed(random, r)).sum()) for r, m in models.items()}, False)
