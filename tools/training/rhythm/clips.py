"""Short stretches of labelled motion, and the recordings that they are cut from."""

from dataclasses import dataclass

import numpy as np
from scipy.ndimage import gaussian_filter1d
from scipy.signal import resample_poly

from ..corpus import Recording
from ..signals import Array, Random, resonant_noise
from . import labels

HZ = 50
SAMPLES_A_TICK = round(HZ / labels.HZ)
UP = np.array([0.0, 0.0, 1000.0])


@dataclass
class Clip:
    posture: Array
    """The slow part of the acceleration, in mg."""
    motion: Array
    """The rest of it."""
    steps: Array
    """Steps so far, at each sample."""
    trust: Array
    running: bool = False
    whole_bout: bool = False

    @classmethod
    def of(cls, accel: Array, steps: Array | None = None) -> "Clip":
        """Motion whose steps are known for certain. By default it has none."""
        posture, ones = np.tile(accel.mean(axis=0), (len(accel), 1)), np.ones(len(accel))
        return cls(posture, accel - posture, 0 * ones if steps is None else steps, ones)

    @property
    def accel(self) -> Array:
        return np.asarray(self.posture + self.motion)

    @property
    def time(self) -> Array:
        return np.arange(len(self.steps)) / HZ


class Source:
    """A recording, ready to be cut and played at any speed."""

    def __init__(self, recording: Recording) -> None:
        self.recording, self.labels = recording, labels.label(recording)
        factor = max(1, round(100 / recording.hz))
        self.fine_hz = recording.hz * factor
        self.fine = resample_poly(recording.accel_mg, factor, 1, axis=0, padtype="line")
        self.posture = gaussian_filter1d(recording.accel_mg, 0.9 * recording.hz, axis=0)
        paces = np.diff(self.labels.steps) * labels.HZ
        self.cadence_hz = float(np.median(paces[paces > 0])) if paces.any() else 0.0

    def cut(self, random: Random, seconds: float, speed: float = 1) -> Clip:
        whole = self.recording.seconds
        count = int(min(seconds, whole / speed - 0.2) * HZ)
        knots = np.arange(0, seconds + 2, 1.5)
        wander = random.normal(0, random.uniform(0, 0.06), len(knots))
        time = np.cumsum(speed * (1 + np.interp(np.arange(count) / HZ, knots, wander))) / HZ
        # Overshooting the range favours the ends, where walks start and stop.
        start = random.uniform(-time[-1] / 3, whole - 2 * time[-1] / 3)
        time = np.minimum(time + np.clip(start, 0, max(whole - time[-1], 0)), whole - 0.1)
        posture = self.posture[(time * self.recording.hz).astype(int)]
        ticks, known = time * labels.HZ, self.labels
        return Clip(
            posture,
            self.fine[(time * self.fine_hz + 0.5).astype(int)] - posture,
            np.interp(ticks, np.arange(len(known.steps)), known.steps),
            known.trust[np.minimum(ticks.astype(int), len(known.trust) - 1)],
            running=self.recording.activity == "run",
        )


def pick(random: Random, sources: list[Source]) -> Source:
    return sources[random.integers(len(sources))]


def noise(random: Random, count: int, hz: float, quality: float = 1, axes: int = 3) -> Array:
    """Noise of unit size around `hz`."""
    # Transforms are quick at a round length.
    return resonant_noise(random, (-(-count // 256) * 256, axes), hz / HZ, quality)[:count]


def bump(random: Random, clip: Clip, widest_seconds: float) -> Array:
    since = clip.time[:, None] - random.uniform(0, clip.time[-1])
    return np.exp(-((since / random.uniform(0.5, widest_seconds)) ** 2))
