"""Clips with no steps in them, made from recordings."""

from dataclasses import replace

import numpy as np
from scipy.spatial.transform import Rotation

from ..signals import Random, log_uniform, sample_at, turn_to
from .clips import HZ, UP, Clip, Source, noise, pick
from .sensor import garbage


def activity(random: Random, source: Source, others: list[Source]) -> Clip:
    seconds = random.uniform(4, 10) if random.random() < 0.25 else random.uniform(15, 45)
    clip = source.cut(random, seconds, log_uniform(random, 0.65, 1.45))
    clip.motion *= log_uniform(random, 0.6, 1.6)
    if random.random() < 0.5:  # The same movement, at another angle to gravity.
        clip.motion = Rotation.from_rotvec(random.normal(0, 0.3, 3)).apply(clip.motion)
    return clip


def repeated(random: Random, source: Source, others: list[Source]) -> Clip:
    """One movement, over and over: keeping time does not make it gait."""
    period = int(log_uniform(random, 0.6, 3.5) * HZ)
    tries = [source.cut(random, 4.5, log_uniform(random, 0.7, 1.3)).accel for _ in range(3)]
    movement, blend = max(tries, key=lambda accel: accel[:period].var(axis=0).sum()), period // 4
    period = min(period, len(movement) - blend)
    fade = np.linspace(0, 1, blend)[:, None]
    movement[:blend] = movement[:blend] * fade + movement[period : period + blend] * (1 - fade)
    count = int(random.uniform(8, 30) * HZ)
    pace, size = 1 + noise(random, count, 0.3, axes=2).T * random.uniform(0.01, [[0.1], [0.2]])
    clip = Clip.of(sample_at(movement[:period], np.cumsum(pace) % period))
    clip.motion *= size[:, None] * log_uniform(random, 0.7, 1.4)
    clip.motion += noise(random, count, 2, 0.5) * random.uniform(0.05, 0.3) * clip.motion.std()
    return clip


def ride(random: Random, others: list[Source], mg: tuple[float, float]) -> Clip:
    """Adds a suspension's bounce, which has the pace of a walk but does not keep time."""
    clip = pick(random, others).cut(random, random.uniform(20, 45))
    uniform, count = random.uniform, len(clip.steps)
    bounce = noise(random, count, uniform(0.8, 2.6), log_uniform(random, 0.8, 3))
    if random.random() < 0.5:  # A spring passes slow swells too.
        bounce = 0.8 * bounce + uniform(0.3, 0.8) * noise(random, count, uniform(0.3, 0.7), 0.6)
    bounce *= [uniform(0.1, 1.2), uniform(0.1, 1.2), 1]
    rattle = noise(random, count, uniform(3, 10), uniform(0.5, 2)) * uniform() ** 1.5
    roughness = np.exp(noise(random, count, 0.15, axes=1) * uniform(0, 0.5))
    cornering = noise(random, count, 0.1) * [1, 1, 0.1] * 100 * uniform() ** 2
    own = clip.posture + clip.motion * uniform(0, 0.7) ** 2
    if random.random() < 0.3:  # Asleep, or not worn.
        own = np.tile(UP, (count, 1))
    return replace(
        clip,
        posture=turn_to(own, own.mean(axis=0), UP),
        motion=(bounce + rattle) * roughness * log_uniform(random, *mg) + cornering,
    )


def bumpy_ride(random: Random, others: list[Source]) -> Clip:
    """A smooth road with a bump now and then, after which the car bounces a few times."""
    clip, uniform = ride(random, others, mg=(8, 35)), random.uniform
    for start in uniform(0, clip.time[-1], random.integers(2, 6)):
        length = uniform(1, 3.2)
        way = np.clip((clip.time - start) / length, 0, 1)
        size = np.sin(np.pi * way ** uniform(0.5, 1)) * log_uniform(random, 70, 300)
        bounce = noise(random, len(way), uniform(1.1, 2.4), log_uniform(random, 1.5, 5))
        clip.motion += bounce * size[:, None] * [uniform(0.1, 0.7), uniform(0.1, 0.7), 1]
    return clip


def buzzing(random: Random, others: list[Source]) -> Clip:
    """A motor that goes on and off, at the tone to which an unfiltered sensor folds it."""
    time = np.arange(int(random.uniform(8, 25) * HZ))[:, None] / HZ
    is_on = time / random.uniform(0.4, 1.6) % 1 < random.uniform(0.25, 0.65)
    turn = 2 * np.pi * random.uniform(1.2, 12.5) * time
    whirl = np.sin(turn) * random.normal(size=3) + np.cos(turn) * random.normal(0, 0.5, 3)
    return Clip.of(UP + whirl * is_on * log_uniform(random, 60, 400))


def failing_sensor(random: Random, others: list[Source]) -> Clip:
    if random.random() < 0.6:
        return Clip.of(garbage(random, random.uniform(5, 30)))
    # A wrong sample in every read of a FIFO.
    accel, every = np.tile(UP, (30 * HZ, 1)), 4 * int(random.integers(4, 33))
    wrong = 0 if random.random() < 0.5 else random.normal(0, 2000, 3)
    accel[np.arange(len(accel)) % every < random.choice([1, 2, 4])] = wrong
    return Clip.of(accel)
