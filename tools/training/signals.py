"""Operations on sampled signals, with time along the first axis."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.spatial.transform import Rotation

Array = NDArray[Any]
Random = np.random.Generator


def sample_at(signal: Array, positions: Array) -> Array:
    """Each column at fractional row numbers."""
    rows = np.arange(len(signal))
    return np.stack([np.interp(positions, rows, column) for column in signal.T], axis=1)


def average_to(signal: Array, hz: float, new_hz: float) -> Array:
    """The mean over each new sample's length, as the crate resamples."""
    sums = np.vstack([np.zeros(signal.shape[1]), np.cumsum(signal, axis=0)])
    edges = np.arange(int(len(signal) * new_hz / hz) + 1) * hz / new_hz
    return np.diff(sample_at(sums, edges), axis=0) * new_hz / hz


def rotate_at_random(random: Random, signal: Array) -> Array:
    return np.asarray(signal @ Rotation.random(rng=random).as_matrix())


def turn_to(signal: Array, start: Array, end: Array) -> Array:
    """The signal under the least rotation that points `start` along `end`."""
    # The offset gives a sensor that reads zero a direction.
    rotation = Rotation.align_vectors(end[None] + 1e-3, start[None] + 1e-3)[0]
    return np.asarray(rotation.apply(signal))


def resonant_noise(random: Random, shape: tuple[int, int], cycles: float, quality: float) -> Array:
    """Noise of unit size that rings at `cycles` a sample."""
    ratio = (np.fft.rfftfreq(shape[0])[:, None] + 1e-3) / cycles
    spectrum = np.fft.rfft(random.normal(size=shape), axis=0)
    noise = np.fft.irfft(spectrum / (1 + 1j * quality * (ratio - 1 / ratio)), shape[0], axis=0)
    return np.asarray(noise / noise.std())


def log_uniform(random: Random, low: float, high: float) -> float:
    return float(np.exp(random.uniform(np.log(low), np.log(high))))
