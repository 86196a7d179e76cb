"""Counts recordings with trial weights, by the crate's own `Pedometer`."""

import zlib

import numpy as np

from .. import bridge
from ..corpus import Recording
from ..signals import Array
from .mix import MIX

FALSE_STEPS_A_POINT = {"postures": 3, "rides": 30, "bumpy rides": 30, "hands": 30}
FALSE_STEPS_A_POINT |= {"exercise": 100, "machines": 100, "hauling": 200}
"""So many an hour are as bad as a point of error in walks. In other suites it is ten."""
NIGHT_STEPS_A_POINT = 1.5


def count(model: int, accel_mg: Array, hz: float) -> int:
    samples = np.clip(np.round(accel_mg), -32768, 32767).astype(np.int16, order="C")
    return bridge.call("rhythm_count", model, samples, len(samples), round(hz * 1000))


def uncalibrated(recording: Recording) -> Array:
    """Each axis 10 % and 150 mg off, with signs that the file's name gives."""
    bits = zlib.crc32(recording.file.encode()) >> np.arange(6) & 1
    gain, offset = (2 * bits - 1).reshape(2, 3)
    return np.asarray(recording.accel_mg * (1 + 0.1 * gain) + 150 * offset)


def counts(table: Array, recording: Recording) -> list[int]:
    """The columns of a file of counts, as tools/accuracy defines them."""
    model, accel, hz = bridge.call("rhythm_model", table), recording.accel_mg, recording.hz
    every = max(int(hz / 25), 1)
    return [
        *(count(model, accel[start:], hz) for start in range(4)),
        count(model, uncalibrated(recording), hz),
        count(model, accel[::every], hz / every),
    ]


def badness(table: Array, placement: str, recordings: list[Recording]) -> float:
    """For choosing among fits: the sum over suites of how far off each is.

    Each miss in the examples' simulated walk, which every user tries first, adds a point.
    """
    model = bridge.call("rhythm_model", table)
    suites: dict[str, list[float]] = {}
    nights = 0.0
    for r in recordings:
        if r.activity == "night":
            nights += count(model, r.accel_mg, r.hz) / NIGHT_STEPS_A_POINT
        elif r.steps is not None and not r.is_virtual:
            sensors = (r.accel_mg, uncalibrated(r)[1:])
            wrong = np.mean([abs(count(model, accel, r.hz) - r.steps) for accel in sensors])
            an_hour = 3600 / r.seconds / FALSE_STEPS_A_POINT.get(r.suite, 10)
            suites.setdefault(r.suite, []).append(wrong * (100 / r.steps if r.steps else an_hour))
    # A suite of a few files is mostly luck, so it weighs less.
    total = sum(sum(points) / (len(points) + 20) for points in suites.values())
    return float(total + nights + bridge.call("rhythm_misses", model, list(MIX).index(placement)))
