"""Short stretches of labelled motion, and the recordings that they are cut from."""

from dataclasses import dataclass, replace
from functools import cache

import numpy as np
from scipy.ndimage import gaussian_filter1d
from scipy.signal import resample_poly

from ..corpus import Recording
from ..signals import Array, Random, resonant_noise, turn_to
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

    def then(self, later: "Clip") -> "Clip":
        """This clip, and then another that is turned to go on from its posture."""
        accel = turn_to(later.accel, later.posture[0], self.posture[-1])
        posture = turn_to(later.posture, later.posture[0], self.posture[-1])
        jump = (self.accel[-1] - accel[0]) * np.maximum(1 - later.time / 0.3, 0)[:, None]
        return Clip(
            np.r_[self.posture, posture],
            np.r_[self.motion, accel + jump - posture],
            np.r_[self.steps, later.steps - later.steps[0] + self.steps[-1]],
            np.r_[self.trust, later.trust],
        )

    def until(self, end: int) -> "Clip":
        parts = (self.posture, self.motion, self.steps, self.trust)
        posture, motion, steps, trust = (part[:end] for part in parts)
        return replace(self, posture=posture, motion=motion, steps=steps, trust=trust)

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

    def cut(self, random: Random, seconds: float, speed: float = 1, wander: float = 0.06) -> Clip:
        whole = self.recording.seconds
        count = int(min(seconds, whole / speed - 0.2) * HZ)
        knots = np.arange(0, seconds + 2, 1.5)
        paces = np.clip(random.normal(1, random.uniform(0, wander), len(knots)), 0.5, 1.5)
        time = np.cumsum(speed * np.interp(np.arange(count) / HZ, knots, paces)) / HZ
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


def made_up(suite: str, steps: int, accel: Array, fold: int | None = None) -> Recording:
    return Recording("", suite, "", "wrist", "", "", HZ, steps, accel, None, None, fold)


@cache
def fidgeting() -> Source:
    """Stands in for recordings with no steps, where there are none."""
    random, count = np.random.default_rng(0), 300 * HZ
    size = 25 * np.exp(noise(random, count, 0.1, axes=1))
    accel = UP + size * noise(random, count, 1.5, 0.5) + 150 * noise(random, count, 0.05)
    return Source(made_up("fidgeting", 0, accel))


def pick(random: Random, sources: list[Source]) -> Source:
    return sources[random.integers(len(sources))]


def noise(random: Random, count: int, hz: float, quality: float = 1, axes: int = 3) -> Array:
    """Noise of unit size around `hz`."""
    # Transforms are quick at a round length.
    return resonant_noise(random, (-(-count // 256) * 256, axes), hz / HZ, quality)[:count]


def bump(random: Random, clip: Clip, widest_seconds: float) -> Array:
    since = clip.time[:, None] - random.uniform(0, clip.time[-1])
    return np.exp(-((since / random.uniform(0.5, widest_seconds)) ** 2))
