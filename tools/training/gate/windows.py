"""One-second windows, as the crate's axis finder presents them to a gate."""

from enum import IntEnum

import numpy as np

from .. import bridge
from ..corpus import Recording
from ..signals import Array

HZ = 10


class Motion(IntEnum):
    IDLE = 0
    WALK = 1
    SHAKE = 2


def motion_of(recording: Recording) -> Motion | None:
    """None for a recording that does not suit the gate."""
    if recording.gyro_dps is None:
        return None
    if recording.steps != 0:
        return Motion.WALK if recording.placement == "leg" else None
    is_idle = recording.activity in {"idle", "sitting", "standing", "lying", "lift"}
    return Motion.IDLE if is_idle else Motion.SHAKE


def run(
    gyro_dps: Array, hz: float, weights: bytes = b"", fixed: bool = False
) -> tuple[Array, Array, int]:
    """The crate's windows, by second, axis and tick; their probabilities; and the steps."""
    samples = gyro_dps.astype(np.float32, order="C")
    rows = np.zeros((int(len(samples) / hz), 2 * HZ + len(Motion)), np.float32)
    packed = np.frombuffer(weights, np.uint8)
    arguments = packed, len(packed), samples, len(samples), rows, len(rows), round(hz * 1000)
    steps = bridge.call("gate_run", *arguments, fixed)
    return rows[:, : 2 * HZ].reshape(-1, 2, HZ), rows[:, 2 * HZ :], steps
