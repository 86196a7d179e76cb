"""Labelled clips to fit on: recordings and simulations, varied and remounted."""

from collections import Counter
from collections.abc import Callable
from functools import partial

import numpy as np
from scipy.signal import resample_poly
from scipy.spatial.transform import Rotation

from .. import legs
from ..corpus import Recording
from ..signals import Array, Random, average_to, log_uniform, rotate_at_random
from . import generated, windows
from .windows import HZ, Motion

SECONDS = 12
UNSURE = -1
"""The class of a window that the loss leaves out."""
# A window's rates spread over less than the first at rest, and more than the second in a stride.
RESTING_DPS, STRIDING_DPS = 8, 30

# Shares of the clips.
RECORDED = {Motion.IDLE: 0.02, Motion.WALK: 0.43, Motion.SHAKE: 0.24}
SIMULATED_WALKS = 0.12
GENERATED = [
    (generated.fidgeting, Motion.IDLE, 0.02),
    (generated.shaking, Motion.SHAKE, 0.03),
    (generated.pedalling, Motion.SHAKE, 0.04),
    (generated.lifting, Motion.SHAKE, 0.06),
    (generated.rowing, Motion.SHAKE, 0.04),
]

Source = tuple[Callable[[Random], Array], Motion, float]
"""What makes a clip's ticks, their class, and their share of the clips."""


def mounted(random: Random, gyro_dps: Array) -> Array:
    """On either leg: roughly square to it as a strap would hold it, or at any angle."""
    if random.random() < 0.3:
        return rotate_at_random(random, gyro_dps)
    tilted = Rotation.from_rotvec(random.normal(0, 0.25, 3)).apply(gyro_dps)
    return tilted[:, random.permutation(3)] * random.choice([-1, 1], 3)


def played(fine: Array, fine_hz: float, motion: Motion, slowest: float, random: Random) -> Array:
    """Ticks from a random part of a recording, at another speed and strength."""
    is_walk = motion == Motion.WALK
    speed = log_uniform(random, slowest if random.random() < 0.3 else 0.8, 1.2)
    length = int(SECONDS * fine_hz * speed) + 1
    part = fine[random.integers(max(len(fine) - length, 1)) :][:length]
    # An echo reshapes the harmonics, as another person's leg would, and leaves a sinusoid one.
    echo = random.uniform(-0.5, 0.5)
    delayed = np.roll(part, int(random.uniform(0.04, 0.25) * fine_hz), axis=0)
    part = (part + echo * delayed) / np.hypot(1, echo)
    if not is_walk and random.random() < 0.3:  # Backwards, it is no more a walk.
        part = part[::-1]
    strength = log_uniform(random, 0.7, 1.6 if is_walk else 1.15)
    return average_to(part, fine_hz * speed, HZ) * speed * strength


def made(make: Callable[[Random, int], Array], random: Random) -> Array:
    return average_to(make(random, SECONDS * generated.HZ), generated.HZ, HZ)


def recorded(recordings: list[Recording], motion: Motion) -> list[Source]:
    """The recordings of one class. A large study must not drown a small one, nor wrists legs."""
    kinds = {
        r: (r.source, r.site, r.activity) for r in recordings if windows.motion_of(r) == motion
    }
    sizes = Counter(kinds.values())
    shares = {r: (1 if r.placement == "leg" else 0.1) / sizes[kinds[r]] ** 0.5 for r in kinds}
    sources: list[Source] = []
    for recording, share in shares.items():
        factor = max(1, round(100 / recording.hz))
        fine = resample_poly(recording.gyro_dps, factor, 1, axis=0, padtype="line")
        # Slow walkers are few, and are the ones that a gate loses. But a slowed thigh is a rower's.
        slowest = 0.5 if motion == Motion.WALK and recording.site != "knee" else 0.8
        play = partial(played, fine, recording.hz * factor, motion, slowest)
        sources.append((play, motion, RECORDED[motion] * share / sum(shares.values())))
    return sources


def simulated(random: Random, walks: int) -> list[Source]:
    plays = [
        partial(played, legs.walk(random).gyro_dps, legs.HZ, Motion.WALK, 0.6) for _ in range(walks)
    ]
    sources: list[Source] = [(play, Motion.WALK, SIMULATED_WALKS / walks) for play in plays]
    return sources + [(partial(made, make), motion, share) for make, motion, share in GENERATED]


def classes_of(seen: Array, motion: Motion) -> Array:
    """Walks and exercise have pauses in them, and a slow foot stands for over a second."""
    spread = np.ptp(seen, axis=2).max(axis=1)
    is_resting = (spread < RESTING_DPS) & (abs(seen).max(axis=(1, 2)) < STRIDING_DPS)
    is_faint = (spread < STRIDING_DPS) & (motion == Motion.WALK)
    return np.select([is_resting, is_faint], [Motion.IDLE, UNSURE], motion)


def draw(recordings: list[Recording], count: int, seed: list[int]) -> list[Array]:
    """Windows, by clip, second, axis and tick; and their classes."""
    random = np.random.default_rng(seed)
    sources = simulated(random, min(count, 200))
    sources += [source for motion in Motion for source in recorded(recordings, motion)]
    shares = np.array([share for *_, share in sources])

    clips = np.zeros((count, SECONDS, 2, HZ), np.float32)
    classes = np.full((count, SECONDS), UNSURE)
    for clip, chosen in enumerate(random.choice(len(sources), count, p=shares / shares.sum())):
        make, motion, _ = sources[chosen]
        ticks = mounted(random, make(random))
        offset = random.normal(0, log_uniform(random, 0.5, 6), 3)
        ticks += offset + random.normal(0, 0.5, ticks.shape)
        seen = windows.run(ticks, HZ)[0][:SECONDS]
        clips[clip, : len(seen)], classes[clip, : len(seen)] = seen, classes_of(seen, motion)
    return [clips, classes]
