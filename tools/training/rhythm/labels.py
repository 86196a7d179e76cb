"""Model-labelled step timing, for recordings that give only a total, or not even that.

Unlike the detector, this sees the whole recording, and is told the activity and the total.
"""

from dataclasses import dataclass

import numpy as np
from scipy.ndimage import gaussian_filter1d
from scipy.ndimage import label as connected
from scipy.signal import butter, sosfiltfilt, stft

from ..corpus import Recording
from ..signals import Array, average_to, sample_at

HZ = 12.5
SHORT_WALK = 30
"""Steps. The count of such a walk is taken to be exact."""
OPTIONAL = 0.05
"""The trust in steps that it is no mistake to leave out."""
CADENCE_HZ = {"run": (2.2, 3.5), "stairs": (0.9, 2.2), "walk": (1.2, 2.4)}


@dataclass
class Labels:
    steps: Array
    """Steps so far, at the edges of each tick."""
    trust: Array
    """From 0 to 1, for each tick."""


def label(recording: Recording) -> Labels:
    axes = average_to(recording.accel_mg, recording.hz, HZ)
    certain = np.ones(len(axes))
    if recording.steps == 0:
        return Labels(np.zeros(len(axes) + 1), certain)
    if recording.contacts is not None:
        steps = from_contacts(recording.contacts, recording.hz, len(axes))
        return Labels(steps, without_shuffles(steps) if recording.is_virtual else certain)

    high_pass = butter(2, min(0.5, cadence_range(recording)[0] / 2), "high", fs=HZ, output="sos")
    motion = sosfiltfilt(high_pass, np.c_[np.linalg.norm(axes, axis=1), axes], axis=0)
    cadence = track_cadence(motion, cadence_range(recording))
    regularity = measure_regularity(motion, cadence)
    if recording.truth == "leg-gyro" and recording.steps:
        walking, trust = certain > 0, certain
        cadence *= recording.steps * HZ / cadence.sum()
    elif recording.steps is None:
        walking = trust = bouts(regularity - 0.25, 4)
    else:
        walking = bouts_of_total(regularity, cadence, recording.steps)
        trust = np.where(walking, 1, 0.3)
        if recording.steps <= SHORT_WALK and walking.any():
            cadence *= recording.steps * HZ / (cadence * walking).sum()
    # Some recordings hold dropouts in which every axis reads zero.
    trust = trust * (np.abs(axes).sum(axis=1) > 0)
    return Labels(np.r_[0, np.cumsum(cadence * walking) / HZ], trust)


def from_contacts(contacts: Array, hz: float, ticks: int) -> Array:
    """Spreads each step over the time since the last, or over a usual step after a pause."""
    ends = np.repeat(np.arange(len(contacts)), contacts.astype(int)) * HZ / hz
    lengths = np.diff(ends, prepend=-np.inf)
    usual = min(np.median(lengths), 1.2 * HZ)
    starts = ends - np.where(lengths > 3 * usual, usual, lengths)
    before = np.arange(len(ends))
    knots, totals = np.c_[starts, ends].ravel(), np.c_[before, before + 1].ravel()
    return np.asarray(np.interp(np.arange(ticks + 1), knots, totals))


def without_shuffles(steps: Array) -> Array:
    """Trust in each tick. A few steps about a task may be counted or not."""
    paces = np.diff(steps)
    runs, count = connected(paces > 0.6 / HZ)
    sizes = np.bincount(runs, paces, count + 1)
    return np.where((paces > 0) & ((runs == 0) | (sizes[runs] < 3.5)), OPTIONAL, 1.0)


def cadence_range(recording: Recording) -> tuple[float, float]:
    if recording.steps and recording.truth in {"leg-gyro", "foot-switch"}:
        mean = recording.steps / recording.seconds
        return 0.8 * mean, 1.25 * mean
    return CADENCE_HZ.get(recording.activity, CADENCE_HZ["walk"])


def track_cadence(motion: Array, limits: tuple[float, float]) -> Array:
    """Steps a second at each tick: the best smooth path along the stride's harmonics."""
    window = min(max(50, round(5 * HZ / limits[0])), len(motion))
    frequencies, times, spectra = stft(motion.T, HZ, nperseg=window, noverlap=window - 5, nfft=500)
    power = np.abs(spectra) ** 2
    vertical, overall = (p / (p.sum(axis=0) + 1e-9) for p in (power[0], power[1:].sum(axis=0)))
    bins = np.flatnonzero((frequencies >= limits[0]) & (frequencies <= limits[1]))
    support = np.full((len(bins), len(times)), 0.01)
    for harmonic, of_vertical, of_overall in [
        (0.5, 0.7, 1),
        (1, 2, 1),
        (1.5, 0.7, 0.5),
        (2, 0.7, 0.3),
    ]:
        rows = np.minimum(np.round(bins * harmonic).astype(int), len(frequencies) - 1)
        support += of_vertical * vertical[rows] + of_overall * overall[rows]
    path = best_path(np.log(support).T, 0.15 * (bins[:, None] - bins) ** 2)
    cadence = np.interp(np.arange(len(motion)) / HZ, times, frequencies[bins[path]])
    return np.asarray(gaussian_filter1d(cadence, 6))


def measure_regularity(motion: Array, cadence: Array) -> Array:
    """Up to 1: how well the motion repeats each stride, or the magnitude follows the cadence."""
    ticks, half_stride = np.arange(len(motion)), HZ / cadence
    before, after = (sample_at(motion * [2, 1, 1, 1], ticks + s * half_stride) for s in (-1, 1))
    power = gaussian_filter1d((before**2 + after**2).sum(axis=1) / 2, 10)
    repeats = gaussian_filter1d((before * after).sum(axis=1), 10) / (power + 40**2)
    tone = gaussian_filter1d(motion[:, 0] * np.exp(-2j * np.pi * np.cumsum(cadence) / HZ), 8)
    follows = 2 * np.abs(tone) ** 2 / (gaussian_filter1d(motion[:, 0] ** 2, 8) + 25**2)
    return np.asarray(np.maximum(repeats, 0.9 * follows))


def bouts(evidence: Array, switching_cost: float) -> Array:
    gains = np.c_[np.zeros(len(evidence)), evidence]
    gains[[0, -1], 1] -= switching_cost / 2
    return best_path(gains, switching_cost * (1 - np.eye(2))) == 1


def bouts_of_total(regularity: Array, cadence: Array, total: int) -> Array:
    """The most regular stretches that add up to the total. Plain walking is never left out."""
    low, high = -0.1, 0.5
    for _ in range(8):
        middle = (low + high) / 2
        too_many = (cadence * bouts(regularity - middle, 2)).sum() / HZ > total
        low, high = (middle, high) if too_many else (low, middle)
    return bouts(regularity - low, 2)


def best_path(gains: Array, costs: Array) -> Array:
    """Viterbi's algorithm, for gains by time and state, and costs by pair of states."""
    totals, sources = gains[0], []
    for gain in gains[1:]:
        options = totals - costs
        sources.append(options.argmax(axis=1))
        totals = options.max(axis=1) + gain
    path = [totals.argmax()]
    for source in reversed(sources):
        path.append(source[path[-1]])
    return np.array(path[::-1])
