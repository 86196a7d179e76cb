"""Short stretches of labelled motion, varied as wearers and sensors vary."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.ndimage import gaussian_filter1d
from scipy.signal import resample_poly

from .. import legs
from ..corpus import Recording
from ..signals import (
    Array,
    Random,
    average_to,
    log_uniform,
    resonant_noise,
    rotate_at_random,
    turn_to,
)
from . import labels

HZ = 50
SAMPLES_A_TICK = round(HZ / labels.HZ)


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
        self.posture = gaussian_filter1d(recording.accel_mg, 0.6 * recording.hz, axis=0)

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


def of_leg(random: Random, walk: legs.LegWalk) -> Clip:
    every = legs.HZ // HZ
    accel, steps = average_to(walk.accel_mg, legs.HZ, HZ), walk.steps[every - 1 :: every]
    standing = np.tile(accel[0], (len(accel), 1))
    # The simulation has little of a real foot's roll and shock, so its axes are mixed up a bit.
    motion = (accel - standing) @ (
        np.eye(3) * log_uniform(random, 0.6, 1.4) + random.normal(0, 0.12, (3, 3))
    )
    return Clip(standing, motion, steps, np.ones(len(steps)), walk.running, whole_bout=True)


def of_other_motion(random: Random, source: Source) -> Clip:
    clip = source.cut(random, random.uniform(20, 45), log_uniform(random, 0.7, 1.4))
    if random.random() < 0.03:
        return replace(
            clip, posture=0 * clip.posture, motion=garbage(random, 46)[: len(clip.steps)]
        )
    clip.motion *= log_uniform(random, 0.64, 1.45)
    roughest_mg = 110 if source.recording.placement == "wrist" else 60
    return in_a_vehicle(random, clip, roughest_mg) if random.random() < 0.22 else clip


def of_gait(random: Random, source: Source, others: list[Source]) -> Clip:
    activity, at_wrist = source.recording.activity, source.recording.placement == "wrist"
    speed = log_uniform(random, 0.84 if activity == "run" else 0.72, 1.27)
    is_short = activity != "mixed" and random.random() < 0.35
    clip = source.cut(random, random.uniform(4, 14) if is_short else random.uniform(20, 45), speed)
    clip.motion *= log_uniform(random, 0.7, 1.3) * speed**0.7
    if at_wrist and activity == "walk" and random.random() < 0.25:
        # A swinging arm pulls once a stride, which can hide every second step.
        swing = np.cos(np.pi * clip.steps + random.uniform(0, 2 * np.pi))
        is_walking = gaussian_filter1d(1.0 * (np.gradient(clip.steps) > 0), HZ / 4)
        clip.motion += clip.posture * (swing * is_walking)[:, None] * random.uniform(0.1, 0.5)
    if random.random() < 0.4:  # Harder or softer heels, or the sensor's own filter.
        smooth = gaussian_filter1d(clip.motion, random.uniform(1.5, 3), axis=0)
        clip.motion = smooth + (clip.motion - smooth) * random.uniform(0, 2)
    if activity != "run" and random.random() < 0.25:  # Ambling about indoors.
        count = len(clip.steps)
        clip.motion *= random.uniform(0.5, 1) * np.exp(
            0.25 * resonant_noise(random, (count, 1), 0.3 / HZ, 1)
        )
        clip.motion += (
            resonant_noise(random, (count, 3), 0.5 / HZ, 1)
            * random.uniform(0, 0.3)
            * clip.motion.std()
        )
    if random.random() < (0.15 if at_wrist else 0.6):  # A turn, or a hesitation.
        clip.motion *= 1 - random.uniform(0.3, 0.9) * bump(random, clip, 1.3)
    if is_short:
        return as_a_bout(random, clip, others)
    if at_wrist and random.random() < 0.15:  # A gesture in mid-walk.
        gesture = np.resize(pick(random, others).cut(random, 50).motion, clip.motion.shape)
        clip.motion += gesture * bump(random, clip, 2) * random.uniform(0.3, 1)
    return clip


def pick(random: Random, sources: list[Source]) -> Source:
    return sources[random.integers(len(sources))]


def bump(random: Random, clip: Clip, widest_seconds: float) -> Array:
    since = clip.time[:, None] - random.uniform(0, clip.time[-1])
    return np.exp(-((since / random.uniform(0.5, widest_seconds)) ** 2))


def as_a_bout(random: Random, clip: Clip, others: list[Source]) -> Clip:
    """Fades a walk in and out, between standing or other motion."""
    time, (rise, fall) = clip.time, random.uniform(0.05, 0.9, 2)
    strength = np.minimum(np.minimum(time / rise, (time[-1] - time) / fall), 1)
    accel = clip.posture + clip.motion * strength[:, None]
    steps = np.cumsum(np.diff(clip.steps, prepend=clip.steps[0]) * (strength > 0.15))
    before, after = (going_on_from(random, accel[end], others) for end in (0, -1))
    accel, padding = np.r_[before[::-1], accel, after], (len(before), len(after))
    return replace(
        clip,
        posture=0 * accel,
        motion=accel,
        steps=np.pad(steps, padding, "edge"),
        trust=np.pad(clip.trust, padding, constant_values=1),
        whole_bout=True,
    )


def going_on_from(random: Random, edge: Array, others: list[Source]) -> Array:
    choice = random.random()
    if choice < 0.5:
        standing = np.tile(edge, (int(random.uniform(0.5, 2.5) * HZ), 1))
        if choice < 0.1:  # A knock, which sets the filter ringing like a few steps.
            standing = np.tile(edge, (4 * HZ, 1))
            since = np.arange(len(standing))[:, None] / HZ - random.uniform(0.3, 2)
            size = random.normal(size=3) * log_uniform(random, 300, 4000)
            return standing + size * (since > 0) * np.exp(
                -np.abs(since) / random.uniform(0.03, 0.2)
            )
        return standing
    if choice < 0.6:
        return garbage(random, random.uniform(1, 8))
    other = pick(random, others).cut(random, random.uniform(2, 8))
    accel = turn_to(other.accel, other.accel[:10].mean(axis=0), edge)
    return np.asarray(edge + (accel - edge) * np.minimum(other.time / 0.7, 1)[:, None])


def garbage(random: Random, seconds: float) -> Array:
    """What a failing sensor or bus gives."""
    return random.uniform(-1, 1, (int(seconds * HZ), 3)) * log_uniform(random, 1000, 16000)


def in_a_vehicle(random: Random, clip: Clip, roughest_mg: float) -> Clip:
    """Adds a suspension's bounce, which has the pace of a walk but does not keep time."""
    uniform, count = random.uniform, len(clip.steps)

    def noise(hz: float, quality: float, axes: int = 3) -> Array:
        return resonant_noise(random, (count, axes), hz / HZ, quality)

    bounce = noise(uniform(1, 2.5), uniform(1, 3)) * [uniform(0.1, 0.6), uniform(0.1, 0.6), 1]
    rattle = noise(uniform(3, 10), uniform(0.5, 2)) * uniform(0.1, 1)
    roughness = log_uniform(random, 20, roughest_mg) * np.exp(noise(0.15, 1, 1) * uniform(0.1, 0.5))
    cornering = noise(0.1, 1) * [1, 1, 0.1] * uniform(0, 100)
    own = clip.posture + clip.motion * uniform(0, 0.7) ** 2
    upright = turn_to(own, own.mean(axis=0), np.array([0, 0, 1000]))
    return replace(clip, posture=upright, motion=(bounce + rattle) * roughness + cornering)


def as_sensed(random: Random, clip: Clip) -> Array:
    """Ticks in mg, from a sensor of random mounting, calibration, range, rate and resolution."""
    accel = rotate_at_random(random, clip.accel) * random.uniform(0.96, 1.04)
    accel += random.normal(0, 20, 3) + random.normal(0, random.uniform(0, 12), accel.shape)
    if random.random() < 0.25:
        accel = np.clip(accel, -2000, 2000)
    groups = accel[: len(accel) // SAMPLES_A_TICK * SAMPLES_A_TICK].reshape(-1, SAMPLES_A_TICK, 3)
    ticks = groups[:, :: random.choice([1, 2, 4], p=[0.4, 0.35, 0.25])].mean(axis=1)
    return np.asarray(np.round(ticks / 32) * 32 if random.random() < 0.1 else ticks)
