"""Rotation of a leg that is not walking, for the kinds that few or no recordings show."""

import numpy as np

from ..signals import Array, Random, log_uniform, resonant_noise

HZ = 50


def noise(random: Random, rows: int, hz: float, quality: float) -> Array:
    return resonant_noise(random, (rows, 3), hz / HZ, quality)


def about_one_axis(random: Random, dps: Array, wobble: float) -> Array:
    """A hinge's rotation on three axes, with some unsteadiness while it moves."""
    unsteady = noise(random, len(dps), log_uniform(random, 0.7, 5), 1) * random.uniform(0, wobble)
    effort = np.convolve(abs(dps), np.ones(HZ // 2) / (HZ // 2), "same")
    return np.asarray(np.outer(dps, [1, 0, 0]) + unsteady * effort[:, None])


def fidgeting(random: Random, rows: int) -> Array:
    return noise(random, rows, random.uniform(0.1, 1), 1) * log_uniform(random, 0.3, 8)


def shaking(random: Random, rows: int) -> Array:
    sizes = log_uniform(random, 40, 500) * np.r_[1, random.uniform(0.1, 1, 2)]
    return np.asarray(noise(random, rows, random.uniform(3, 8), random.uniform(3, 15)) * sizes)


def pedalling(random: Random, rows: int) -> Array:
    """A crank turns the leg smoothly, so harmonics are weak. Also a leg swung from a chair."""
    turns_hz = random.uniform(0.6, 1.7) * (1 + 0.04 * noise(random, rows, 0.2, 1)[:, 0])
    phase = 2 * np.pi * np.cumsum(turns_hz) / HZ

    def wave(*largest: float) -> Array:
        sizes = random.uniform(0, largest)
        orders = np.arange(1, len(largest) + 1)
        return np.asarray(
            np.sin(np.outer(phase, orders) + random.uniform(0, 7, len(sizes))) @ sizes
        )

    dps = about_one_axis(random, np.sin(phase + random.uniform(0, 7)) + wave(0, 0.2, 0.05), 0.1)
    dps[:, 1:] += np.c_[wave(0.3, 0.15, 0.08), wave(0.3, 0.15, 0.08)]
    # Any faster, and it would pass for the thigh of a smooth runner.
    return np.asarray(dps * random.uniform(50, 160))


def to_and_fro(
    random: Random, rows: int, degrees: float, seconds: Array, pauses: Array, easing: float
) -> Array:
    """Strokes out and back, each with its own time and pause. Low `easing` makes them abrupt."""
    skews = np.exp(random.uniform(-0.5, 0.5, 2))
    jolt = random.uniform(0, 2) * (easing < 1)
    parts: list[Array] = []
    while sum(map(len, parts)) < 2 * rows:
        for direction, length, pause, skew in zip([1, -1], seconds, pauses, skews, strict=True):
            way = np.linspace(0, 1, int(HZ * length * log_uniform(random, 0.85, 1.18)))
            bell = abs(np.sin(np.pi * way**skew)) ** easing
            bell += jolt * np.exp(-way * length / 0.1) * (direction == 1)
            parts.append(direction * degrees * HZ * bell / bell.sum())
            parts.append(np.zeros(int(HZ * pause * random.uniform(0.5, 1.5))))
    return about_one_axis(random, np.concatenate(parts)[random.integers(rows) :][:rows], 0.3)


def lifting(random: Random, rows: int) -> Array:
    """A leg raised, held, lowered and rested, as in a gym or in physiotherapy."""
    seconds = log_uniform(random, 0.8, 2.5) * random.uniform(0.8, 1.25, 2)
    pauses, degrees = random.uniform(0, 1.6, 2) ** 2, log_uniform(random, 15, 100)
    return to_and_fro(random, rows, degrees, seconds, pauses, random.uniform(1, 2.5))


def rowing(random: Random, rows: int) -> Array:
    """A drive and a slower recovery, which turn about abruptly. Also squats."""
    seconds = random.uniform(0.8, 1.6) * np.array([1, random.uniform(1, 1.8)])
    pauses, degrees = np.array([random.uniform(0, 0.8) ** 2, 0]), random.uniform(35, 75)
    return to_and_fro(random, rows, degrees, seconds, pauses, random.uniform(0.3, 1.2))
