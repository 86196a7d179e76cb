"""Simulated rising, sitting down and lying down, which make bumps of a step's size."""

import numpy as np
from scipy.ndimage import gaussian_filter1d
from scipy.spatial.transform import Rotation

from ..signals import Array, Random, log_uniform
from .clips import HZ, UP, Clip, Source, noise
from .limbs import MG_A_METRE


def sitting_and_rising(random: Random, others: list[Source], moves: int | None = None) -> Clip:
    """Down and up by turns, felt anywhere on the body, with some settling after each move."""
    uniform, moves = random.uniform, moves or int(random.integers(1, 7))
    lengths = uniform(1, 2.6) * uniform(0.8, 1.25, moves)
    pauses = uniform(0, 1, moves) ** 2 * uniform(0.3, 5)
    starts = uniform(0.2, 1) + np.r_[0, np.cumsum(lengths + pauses)[:-1]]
    time = np.arange(int((starts[-1] + lengths[-1] + uniform(1, 3)) * HZ)) / HZ

    def eased(start: float, length: float) -> Array:
        way = np.clip((time - start) / length, 0, 1)
        return np.asarray(way**3 * (10 - 15 * way + 6 * way**2))

    lies, down = random.random() < 0.3, random.choice([-1, 1])
    # A trunk leans and comes back. A thigh, an arm or a body that lies down stays turned.
    lean, turn = uniform(0.1, 0.8), random.normal(0, 0.3, 3) + [0, uniform(-1.5, 1.5), 0]
    travel = [uniform(0.1, 0.4), 0, uniform(0.15, 0.5)]
    path, angles = np.zeros((2, len(time), 3))
    effort, landings = np.zeros((2, len(time)))
    for start, length in zip(starts, lengths, strict=True):
        way, down = eased(start, length), -down
        path -= np.outer(eased(start + 0.2 * length, 0.7 * length), travel) * down
        angles += np.outer(way, turn) * down + np.outer(np.sin(np.pi * way) ** 2, [0, lean, 0])
        if lies:  # Rolling over, and shifting the hips.
            angles += np.outer(eased(start + length / 2, length), random.normal(0, 0.7, 3))
        effort += np.exp(-(((time - start - 0.7 * length) / (length * uniform(0.4, 1.1))) ** 2))
        since = np.maximum(time - start - length * uniform(0.7, 0.9), 0)
        ringing = np.exp(-since / uniform(0.08, 0.4)) * np.sin(2 * np.pi * uniform(2, 6) * since)
        landings += ringing * log_uniform(random, 60, 900) * (1 if down > 0 else 0.3)

    world = np.gradient(np.gradient(gaussian_filter1d(path, 2, axis=0), axis=0), axis=0)
    world = world * MG_A_METRE + UP + np.outer(landings, [*random.normal(0, 0.4, 2), 1])
    shifting = noise(random, len(time), uniform(1.2, 4), uniform(0.7, 2)) * effort[:, None]
    world += shifting * log_uniform(random, 15, 160 if lies else 90)
    return Clip.of(Rotation.from_rotvec(angles).apply(world, inverse=True))
