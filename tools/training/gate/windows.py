"""Labelled one-second windows, as the crate's axis finder presents them to a gate."""

from enum import IntEnum

import numpy as np
from scipy.signal import resample_poly
from scipy.spatial.transform import Rotation

from .. import bridge, legs
from ..corpus import Recording
from ..signals import Array, Random, average_to, log_uniform, resonant_noise, rotate_at_random

HZ = 10
CLIP_SECONDS = 12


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


def run(gyro_dps: Array, hz: float, weights: bytes = b"") -> tuple[Array, Array, int]:
    """The crate's windows, by second, axis and tick; their probabilities, in the stream and
    alone; and the steps."""
    samples = gyro_dps.astype(np.float32, order="C")
    rows = np.zeros((int(len(samples) / hz), 2 * (HZ + len(Motion))), np.float32)
    packed = np.frombuffer(weights, np.uint8)
    arguments = packed, len(packed), samples, len(samples), rows, len(rows), round(hz * 1000)
    steps = bridge.call("gate_run", *arguments)
    return (
        rows[:, : 2 * HZ].reshape(-1, 2, HZ),
        rows[:, 2 * HZ :].reshape(-1, 2, len(Motion)),
        steps,
    )


def has_no_dropout(windows: Array) -> Array:
    """Some recordings of gait hold stretches in which every axis reads zero."""
    return (windows == 0).all(axis=1).sum(axis=1) < 3


def mounted(random: Random, gyro_dps: Array) -> Array:
    """On either leg: roughly square to it as a strap would hold it, or at any angle."""
    if random.random() < 0.25:
        return rotate_at_random(random, gyro_dps)
    tilted = Rotation.from_rotvec(random.normal(0, 0.25, 3)).apply(gyro_dps)
    return tilted[:, random.permutation(3)] * random.choice([-1, 1], 3)


def played(random: Random, fine: Array, fine_hz: float, motion: Motion) -> Array:
    """Ticks from a random part of a recording, at another speed and strength."""
    speed = log_uniform(random, 0.85, 1.18)
    length = int(CLIP_SECONDS * fine_hz * speed)
    part = fine[random.integers(max(len(fine) - length, 1)) :][:length]
    # An echo reshapes the harmonics, as another person's leg would, and leaves a sinusoid one.
    echo = random.uniform(-0.5, 0.5)
    part = (
        part + echo * np.roll(part, int(random.uniform(0.04, 0.25) * fine_hz), axis=0)
    ) / np.hypot(1, echo)
    strongest = 1.7 if motion == Motion.WALK else 1.3
    return average_to(part, fine_hz * speed, HZ) * speed * log_uniform(random, 0.7, strongest)


def generated(random: Random, motion: Motion) -> Array:
    """Ticks of fidgeting, or of shaking."""
    shape, uniform = (CLIP_SECONDS * 100, 3), random.uniform
    if motion == Motion.IDLE:
        noise = resonant_noise(random, shape, uniform(0.1, 1) / 100, 1) * log_uniform(
            random, 0.3, 8
        )
    else:
        noise = resonant_noise(random, shape, uniform(3, 8) / 100, uniform(3, 15))
        noise *= log_uniform(random, 40, 500) * np.array([1, uniform(0.1, 1), uniform(0.1, 1)])
    return average_to(noise, 100, HZ)


def draw(recordings: list[Recording], clips: int, seed: list[int]) -> list[Array]:
    """Windows and their classes."""
    random = np.random.default_rng(seed)
    sources = []
    for recording in recordings:
        factor, motion = max(1, round(100 / recording.hz)), motion_of(recording)
        if motion is not None:
            fine = resample_poly(recording.gyro_dps, factor, 1, axis=0, padtype="line")
            share = {Motion.IDLE: 1, Motion.WALK: 3, Motion.SHAKE: 4}[motion]
            share *= 2 if recording.activity == "stairs" else 1
            # There are many more files from the wrist than from the leg.
            sources.append(
                (
                    fine,
                    recording.hz * factor,
                    motion,
                    share if recording.placement == "leg" else 1.3,
                )
            )
    shares = np.array([source[-1] for source in sources])
    simulated = [legs.walk(random) for _ in range(200)]

    inputs, classes = [], []
    for choice in random.random(clips):
        if choice < 0.2 or not sources:
            walk = simulated[random.integers(len(simulated))]
            ticks, motion = (
                average_to(walk.gyro_dps[random.integers(100) :], legs.HZ, HZ),
                Motion.WALK,
            )
            ticks *= log_uniform(random, 0.7, 1.3)
        elif choice < 0.26:
            motion = Motion.IDLE if choice < 0.22 else Motion.SHAKE
            ticks = generated(random, motion)
        else:
            fine, fine_hz, motion, _ = sources[random.choice(len(sources), p=shares / shares.sum())]
            ticks = played(random, fine, fine_hz, motion)
        ticks = mounted(random, ticks) + random.normal(0, 1, 3) + random.normal(0, 0.5, ticks.shape)
        windows = run(ticks, HZ)[0]
        if motion == Motion.WALK:
            windows = windows[np.abs(windows).max(axis=(1, 2)) > 30]
        inputs.append(windows)
        classes.append(np.full(len(windows), motion))
    return [np.concatenate(inputs), np.concatenate(classes)]
