"""What a cheap, uncalibrated accelerometer makes of a motion."""

import numpy as np

from ..signals import Array, Random, log_uniform, rotate_at_random
from .clips import HZ, SAMPLES_A_TICK, Clip

GAIN_ERROR, OFFSET_MG, NOISE_MG = 0.11, 165, 17


def as_sensed(random: Random, clip: Clip) -> Array:
    """Ticks in mg, from a sensor of random mounting, calibration, range, rate and resolution."""
    accel, poorness = rotate_at_random(random, clip.accel), random.choice([0.3, 1, 1])
    errors = poorness * np.clip(random.normal(0, 0.8, (2, 3)), -1, 1)
    accel = accel * (1 + GAIN_ERROR * errors[0]) + OFFSET_MG * errors[1]
    if random.random() < 0.25:
        accel = np.clip(accel, -2000, 2000)
    groups = accel[: len(accel) // SAMPLES_A_TICK * SAMPLES_A_TICK].reshape(-1, SAMPLES_A_TICK, 3)
    # A low-power mode has no filter: it keeps every second sample, or every fourth.
    ticks = groups[:, :: random.choice([1, 2, 4], p=[0.42, 0.3, 0.28])].mean(axis=1)
    if random.random() < 0.08:  # Now and then a bad bit on the bus, or a knock, throws one axis.
        thrown = random.random(len(ticks)) < log_uniform(random, 0.005, 0.06)
        ticks[thrown, random.integers(3)] += random.uniform(-3000, 3000)
    ticks += random.normal(0, NOISE_MG * random.random() ** 2, ticks.shape)
    return np.asarray(np.round(ticks / 32) * 32 if random.random() < 0.1 else ticks)


def garbage(random: Random, seconds: float) -> Array:
    """What a failing sensor or bus gives."""
    return random.uniform(-1, 1, (int(seconds * HZ), 3)) * log_uniform(random, 1000, 16000)
