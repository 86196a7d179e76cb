"""Clips of walking and running, varied as wearers vary."""

from dataclasses import replace

import numpy as np
from scipy.ndimage import gaussian_filter1d
from scipy.spatial.transform import Rotation

from .. import legs
from ..signals import Array, Random, average_to, log_uniform, sample_at, turn_to
from .clips import HZ, UP, Clip, Source, bump, noise, pick
from .postures import sitting_and_rising
from .sensor import garbage

FASTEST_WALK_HZ = 2.55


def walk(random: Random, source: Source, others: list[Source]) -> Clip:
    clip = at_some_pace(random, source, random.uniform(15, 45))
    if source.recording.placement == "wrist" and random.random() < 0.15:  # A gesture in mid-walk.
        gesture = np.resize(pick(random, others).cut(random, 50).motion, clip.motion.shape)
        clip.motion += gesture * bump(random, clip, 2) * random.uniform(0.3, 1)
    return clip


def short_walk(random: Random, source: Source, others: list[Source]) -> Clip:
    clip = at_some_pace(random, source, random.uniform(4, 14))
    return clip if random.random() < 0.25 else as_a_bout(random, clip, others)


def whole_walk(random: Random, source: Source, others: list[Source]) -> Clip:
    """A short walk with its own start and stop."""
    return between(random, at_some_pace(random, source, 60), others)


def captured(random: Random, source: Source, others: list[Source]) -> Clip:
    """Motion capture, which is gentler than life, and has no heel strikes until it gets these."""
    clip = source.cut(random, random.uniform(6, 25), log_uniform(random, 0.85, 1.25))
    clip.motion *= log_uniform(random, 0.9, 1.6)
    strikes = np.diff(np.floor(clip.steps + 1e-3), prepend=np.floor(clip.steps[0] + 1e-3))
    since = np.arange(HZ // 2) / HZ
    ringing = np.exp(-since / 0.08) * np.sin(2 * np.pi * random.uniform(3, 8) * since)
    shocks = np.convolve(strikes * clip.trust * random.uniform(0.6, 1.4, len(strikes)), ringing)
    aim = clip.posture + random.normal(0, 400, 3)
    clip.motion += aim * shocks[: len(strikes), None] * random.uniform(0, 0.3)
    clip.motion += noise(random, len(strikes), 5, 0.7) * random.uniform(0, 0.15) * clip.motion.std()
    return replace(clip, whole_bout=True)


def errand(random: Random, source: Source, others: list[Source]) -> Clip:
    """Walks with pottering between them. Just after a walk, faint and uneven beats are steps."""
    clip = at_some_pace(random, source, random.uniform(5, 12))
    for _ in range(random.integers(2, 5)):
        choice = random.random()
        if choice < 0.6:
            part = pottering(random, source)
        elif choice < 0.8:
            part = at_some_pace(random, source, random.uniform(3, 8))
        else:
            part = pick(random, others).cut(random, random.uniform(2, 6))
        clip = clip.then(part)
    return clip


def among_chores(random: Random, source: Source, others: list[Source]) -> Clip:
    """A short walk after a long spell of something else, which must not count against it."""
    chore = pick(random, others).cut(random, random.uniform(10, 25))
    walk = at_some_pace(random, source, random.uniform(5, 10))
    if source.recording.placement == "wrist" and random.random() < 0.5:
        walk = with_new_posture(random, walk)
    return chore.then(walk).then(pick(random, others).cut(random, random.uniform(2, 6)))


def pottering(random: Random, source: Source) -> Clip:
    """A few gentle, uneven steps, from standing to standing, while the hand may be busy."""
    speed = log_uniform(random, 0.6, 1)
    clip = source.cut(random, random.uniform(2.5, 8), speed, wander=0.2)
    count, uniform = len(clip.steps), random.uniform
    strength = np.clip(np.minimum(clip.time, clip.time[-1] - clip.time) / uniform(0.3, 1), 0, 1)
    unevenness = np.exp(uniform(0.1, 0.4) * noise(random, count, 0.6, axes=1))
    clip.motion *= strength[:, None] * unevenness * speed * uniform(0.4, 1)
    clip.motion += noise(random, count, 0.9, 0.7) * uniform(0.1, 0.6) * clip.motion.std()
    is_loose = source.recording.placement == "wrist" and random.random() < 0.4
    return with_new_posture(random, clip) if is_loose else clip


def short_slow_walk(random: Random, source: Source, others: list[Source]) -> Clip:
    clip = slow_walk(random, source, others) if source.cadence_hz > 1.4 else None
    clip = clip or at_some_pace(random, source, 25)
    if source.recording.site == "waist" and random.random() < 0.5:
        clip = on_a_limb(random, clip)
    end = np.searchsorted(clip.steps, clip.steps[0] + random.uniform(6, 15))
    return as_a_bout(random, clip.until(max(int(end), 3 * HZ)), others)


def slow_walk(random: Random, source: Source, others: list[Source]) -> Clip:
    """From 27 steps a minute. Slow walkers move more gently, and dwell between steps."""
    speed = min(log_uniform(random, 0.45, 1.25) / source.cadence_hz, 1)
    evenly = speed ** min(random.uniform(0.2, 1.3), 1)
    clip = source.cut(random, random.uniform(15, 45) * speed / evenly, evenly)
    clip.motion *= log_uniform(random, 0.7, 1.2) * speed ** random.uniform(1.1, 1.7)
    return varied(random, dwelling(clip, evenly / speed), source)


def carried(random: Random, source: Source, others: list[Source]) -> Clip:
    """A walk that was recorded on the trunk, as a wrist would feel it."""
    is_slow = source.recording.activity != "run" and random.random() < 0.25
    clip = (slow_walk if is_slow else walk)(random, source, others)
    if random.random() < 0.35:  # The hand is in a pocket, or holds something.
        return clip
    return on_a_limb(random, clip)


def on_a_limb(random: Random, clip: Clip) -> Clip:
    """Moves the sensor from the trunk to an arm or a thigh, which swings once a stride."""
    forward, side, up = turn_to(clip.accel, clip.posture.mean(axis=0), UP).T
    is_walking = gaussian_filter1d(1.0 * (np.gradient(clip.steps) > 0), HZ / 2)
    stride = np.pi * gaussian_filter1d(clip.steps, HZ / 4, mode="nearest") + random.uniform(0, 6.3)
    fading = np.clip(np.minimum(clip.time, clip.time[-1] - clip.time), 0, 1)
    angle = random.uniform(0.03, 0.4) * np.sin(stride) * is_walking * np.sin(fading * np.pi / 2)
    rate, arm_mg = np.gradient(angle) * HZ, random.uniform(0.3, 0.6) / 9.81 * 1000
    along = up * np.cos(angle) - forward * np.sin(angle) + arm_mg * rate**2
    across = up * np.sin(angle) + forward * np.cos(angle) + arm_mg * np.gradient(rate) * HZ
    return replace(clip, posture=0 * clip.posture, motion=np.c_[across, side, along])


def simulated_foot(random: Random, others: list[Source]) -> Clip:
    """A whole bout, with the starts, stops and turns that steady recordings lack."""
    # The foot that leads, and the foot that closes, each make half a stride.
    leads, closes = is_half = random.random(2) < 0.5
    ends = np.where(is_half, random.uniform([0.2, 0.05], 0.55), random.uniform(0.65, 1, 2))
    bout, every = legs.walk(random, ends), legs.HZ // HZ
    accel, steps = average_to(bout.accel_mg, legs.HZ, HZ), bout.steps[every - 1 :: every]
    steps = (
        steps
        - leads * np.minimum(steps / 2, 1)
        + (not closes) * np.maximum(steps - steps[-1] + 1, 0)
    )
    standing = np.tile(accel[0], (len(accel), 1))
    # The simulation has little of a real foot's roll and shock, so its axes are mixed up a bit.
    motion = (accel - standing) @ (
        np.eye(3) * log_uniform(random, 0.6, 1.4) + random.normal(0, 0.12, (3, 3))
    )
    return Clip(standing, motion, steps, np.ones(len(steps)), bout.running, whole_bout=True)


def textbook_walk(random: Random, others: list[Source], placement: str) -> Clip:
    """What all gait has in common: a bounce each step, and a sway each stride."""
    uniform, running = random.uniform, random.random() < 0.25
    slowest_hz = 0.47 if placement == "leg" else random.choice([0.47, 1.4])
    hz = uniform(2.5, 3.2) if running else log_uniform(random, slowest_hz, 2.3)
    count = int(log_uniform(random, 8, 36) / hz * HZ)
    steps = np.cumsum(1 + uniform(0, 0.03) * noise(random, count, 0.15, axes=1)[:, 0]) * hz / HZ

    def wave(per_step: float, low_mg: float, high_mg: float, start: float | None = None) -> Array:
        phase = per_step * steps + (uniform() if start is None else start)
        return uniform(low_mg, high_mg) * np.sin(2 * np.pi * phase)

    def pulse(start: float, mg: float) -> Array:
        since = (steps / 2 - start) % 1 / uniform(0.1, 0.15)
        return np.asarray(mg * uniform(0.6, 1.4) * np.sin(np.pi * since) * (since < 1))

    swing_mg = (130, 240) if placement == "wrist" else (0, 60)
    forward, side = wave(1, 40, 150) + wave(0.5, *swing_mg), wave(0.5, 45, 110)
    up = wave(1, 190, 280, start=uniform(-0.1, 0.1)) + wave(2, 20, 80) + wave(0.5, 0, 40)
    if placement == "leg":
        start = uniform()
        heel = pulse(start + uniform(0.4, 0.52), 900)
        forward, up = wave(1, 250, 500) - heel, up / 2 + pulse(start, 500) + heel
    effort = uniform(2.5, 4.5) if running else log_uniform(random, 0.6, 1.15)
    clip = Clip(np.tile(UP, (count, 1)), effort * np.c_[forward, side, up], steps, np.ones(count))
    clip.running = running
    if random.random() < 0.25:
        return as_a_bout(random, clip, others)
    # A dead stop after a whole step leaves the filter ringing.
    end = int(np.searchsorted(steps, np.floor(steps[-1])))
    clip.motion[[0, end - 1]] = 0
    clip.steps = counted_at_peaks(steps[:end], 0.75)
    return between(random, clip.until(end), others)


def at_some_pace(random: Random, source: Source, seconds: float) -> Clip:
    if source.recording.activity == "run":
        speed = log_uniform(random, 0.86, 1.22)
    else:
        speed = log_uniform(random, 0.75, np.clip(FASTEST_WALK_HZ / source.cadence_hz, 1, 1.3))
    clip = source.cut(random, seconds, speed)
    clip.motion *= log_uniform(random, 0.7, 1.3) * speed**1.3
    return varied(random, clip, source)


def varied(random: Random, clip: Clip, source: Source) -> Clip:
    uniform, count = random.uniform, len(clip.steps)
    at_wrist = source.recording.placement == "wrist"
    if random.random() < 0.5:  # Another build, or another spot on the body.
        clip.motion = clip.motion @ (np.eye(3) + random.normal(0, 0.13, (3, 3)))
    if at_wrist and 1.7 < np.ptp(clip.steps) * HZ / count < 2.5 and random.random() < 0.15:
        # A briskly swinging arm pulls once a stride, which can hide every second step.
        swing = np.cos(np.pi * clip.steps + uniform(0, 2 * np.pi))
        is_walking = gaussian_filter1d(1.0 * (np.gradient(clip.steps) > 0), HZ / 4)
        size = uniform(0.2, 1.2) * min(clip.motion.std() / 500, 0.4)
        clip.motion += clip.posture * (swing * is_walking)[:, None] * size
    if source.recording.placement == "body" and clip.motion.std() > 110 and random.random() < 0.3:
        # What hangs from a strap or a steady hand gets the bounce, and little of the sway.
        up = clip.posture / (np.linalg.norm(clip.posture, axis=1, keepdims=True) + 1)
        bounce = up * (clip.motion * up).sum(axis=1, keepdims=True)
        clip.motion = bounce * uniform(0.9, 1.4) + (clip.motion - bounce) * uniform(0.15, 0.7)
    if random.random() < 0.4:  # Harder or softer heels, or the sensor's own filter.
        smooth = gaussian_filter1d(clip.motion, uniform(1.5, 3), axis=0)
        clip.motion = smooth + (clip.motion - smooth) * uniform(0, 2 if at_wrist else 3.5)
    if not clip.running and random.random() < 0.25:  # Ambling about indoors.
        clip.motion *= uniform(0.55, 1) * np.exp(0.25 * noise(random, count, 0.3, axes=1))
        clip.motion += noise(random, count, 0.5) * uniform(0, 0.3) * clip.motion.std()
    if random.random() < (0.2 if at_wrist else 0.5):  # A turn, or a hesitation.
        clip.motion *= 1 - uniform(0.3, 0.85) * bump(random, clip, 1.3)
    if source.recording.placement != "leg" and random.random() < (0.2 if at_wrist else 0.1):
        return with_new_posture(random, clip)
    return clip


def with_new_posture(random: Random, clip: Clip) -> Clip:
    """The hand goes to a door, a face or a pocket, and may come back."""
    share = np.zeros(len(clip.steps))
    for start in random.uniform(-0.5, clip.time[-1], random.integers(1, 3)):
        share = np.abs(share - np.clip((clip.time - start) / random.uniform(0.4, 1.2), 0, 1))
    share = gaussian_filter1d(share, 6, mode="nearest")
    lift = np.gradient(np.gradient(share)) * HZ**2 / 9.81 * random.uniform(-0.25, 0.25)
    turn = Rotation.from_rotvec(np.outer(share, random.normal(0, 0.6, 3)))
    motion = clip.motion + clip.posture * lift[:, None]
    return replace(clip, posture=turn.apply(clip.posture), motion=turn.apply(motion))


def dwelling(clip: Clip, factor: float) -> Clip:
    """`factor` times as long, with the time added where the body is quietest."""
    busy = gaussian_filter1d(np.linalg.norm(np.gradient(clip.motion, axis=0), axis=1), 3)
    quiet = np.exp(-2 * busy / (gaussian_filter1d(busy, HZ) + 1e-3))
    elapsed = np.cumsum(1 + (factor - 1) * quiet / quiet.mean())
    rows = np.interp(np.arange(elapsed[-1]), elapsed, np.arange(len(elapsed)))
    slower = sample_at(np.c_[clip.posture, clip.motion, clip.steps, clip.trust], rows)
    steps = gaussian_filter1d(slower[:, 6], HZ / 4, mode="nearest")
    return Clip(slower[:, :3], slower[:, 3:6], steps, slower[:, 7])


def as_a_bout(random: Random, clip: Clip, others: list[Source]) -> Clip:
    """Fades a walk in and out, between standing or other motion."""
    time, (rise, fall) = clip.time, random.uniform(0.05, [1.1, 1.3])
    strength = np.minimum(np.minimum(time / rise, (time[-1] - time) / fall), 1)
    accel = clip.posture + clip.motion * strength[:, None]
    steps = np.cumsum(np.diff(clip.steps, prepend=clip.steps[0]) * (strength > 0.2))
    steps = counted_at_peaks(steps, 0.5)
    return between(random, replace(clip, motion=accel - clip.posture, steps=steps), others)


def counted_at_peaks(steps: Array, lead: float) -> Array:
    """A step is done at its peak, `lead` of a step early. What follows the last is then no walk."""
    return np.r_[steps[0], np.minimum(steps[1:] + lead, steps[-1])]


def between(random: Random, clip: Clip, others: list[Source]) -> Clip:
    """Puts something that is no walk before a clip, and after it."""
    before, after = (going_on_from(random, clip.accel[end], others) for end in (0, -1))
    accel, padding = np.r_[before[::-1], clip.accel, after], (len(before), len(after))
    return replace(
        clip,
        posture=0 * accel,
        motion=accel,
        steps=np.pad(clip.steps, padding, "edge"),
        trust=np.pad(clip.trust, padding, constant_values=1),
        whole_bout=True,
    )


def going_on_from(random: Random, edge: Array, others: list[Source]) -> Array:
    choice = random.random()
    if choice < 0.08:  # A knock, which sets the filter ringing like a few steps.
        since = np.arange(4 * HZ)[:, None] / HZ - random.uniform(0.3, 2)
        size = random.normal(size=3) * log_uniform(random, 300, 4000)
        return edge + size * (since > 0) * np.exp(-np.abs(since) / random.uniform(0.03, 0.2))
    if choice < 0.52:
        return np.tile(edge, (int(random.uniform(0.3, 2.5) * HZ), 1))
    if choice < 0.58:
        return garbage(random, random.uniform(1, 8))
    if choice < 0.72:
        other = sitting_and_rising(random, others, moves=1)
    else:
        other = pick(random, others).cut(random, random.uniform(2, 8))
    accel = turn_to(other.accel, other.accel[:10].mean(axis=0), edge)
    return np.asarray(edge + (accel - edge) * np.minimum(other.time / 0.7, 1)[:, None])
