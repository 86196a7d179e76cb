"""Rows of beats with their targets, drawn from the recordings that suit a placement."""

from enum import IntEnum

import numpy as np

from .. import bridge, legs
from ..corpus import Recording
from ..signals import Array, Random
from . import clips, labels

FEATURES = 16
BEATS_A_ROW = 96
CLIPS_A_ROW = 6
SIMULATED_LEG_SHARE = 0.5


class Target(IntEnum):
    """The columns of a beat's targets."""

    BEGINS_BOUT = 0
    STEPS = 1
    STEPS_WEIGHT = 2
    WALKING = 3
    WALKING_WEIGHT = 4
    RUNNING = 5
    CLIP = 6
    """Its number in the row, from 1. Zero is padding."""
    TOTAL = 7
    """On a clip's last beat: what should have been credited, and the weight of that."""
    TOTAL_WEIGHT = 8
    AFTER_BOUT = 9
    """The filter rings on after the last step, and those beats must credit nothing."""


def share(recording: Recording, placement: str) -> float:
    """How often to draw from a recording. Other placements lend variety."""
    size: float = min(recording.seconds, 130) ** 0.7
    if recording.placement == placement:
        size *= {"daily": 12, "still-wrist": 2}.get(recording.suite, 1)
        size *= {"clapping": 2.5, "folding": 1.5}.get(recording.activity, 1)
        if recording.activity in {"lying", "sitting", "standing"}:
            return 0.3 * size
        return 2 * size if recording.activity == "run" and placement != "wrist" else size
    match placement, recording.placement:
        case "wrist", "body" if recording.steps != 0:
            return 0.1 * size
        case "body", "wrist" if recording.activity != "mixed":
            return (
                0.04 if recording.steps == 0 else 0.25 if recording.activity == "run" else 0.1
            ) * size
        case "leg", "body" if recording.steps != 0:
            return (0.2 if recording.site == "pocket" else 0.1) * size
        case "leg", "wrist" if recording.activity in {"walk", "run"}:
            return 0.03 * size
        case "leg", "wrist" if recording.suite == "still-wrist":
            return 0.05 * size
    return 0


def beats(ticks_mg: Array) -> tuple[Array, bool]:
    """The crate's beats, and whether a flush would find one more."""
    ticks = np.clip(ticks_mg * 1.024, -16384, 16383).astype(np.int32, order="C")
    rows = np.zeros((len(ticks), 2 + FEATURES), np.int32)
    count, cresting = divmod(bridge.call("rhythm_beats", ticks, len(ticks), rows), 2)
    return rows[:count], bool(cresting)


def example(random: Random, clip: clips.Clip) -> tuple[Array, Array]:
    found, cresting = beats(clips.as_sensed(random, clip))
    is_cut_short, found = len(found) > BEATS_A_ROW, found[:BEATS_A_ROW]
    targets = np.zeros((len(found), len(Target)), np.float16)
    if len(found) == 0:
        return found[:, 2:], targets

    steps, at = clip.steps - clip.steps[0], found[:, 0] * clips.SAMPLES_A_TICK
    seconds, trust, begins = found[:, 0] / labels.HZ, clip.trust[at], found[:, 1] > 0
    walking = steps[at + 2] - steps[np.maximum(at - clips.HZ // 2, 0)] > 0.3

    def seconds_since(events: Array) -> Array:
        return np.asarray(seconds - np.maximum.accumulate(np.where(events, seconds, -9)))

    walked = seconds_since(walking & (begins | ~np.r_[False, walking[:-1]]))
    targets[:, Target.BEGINS_BOUT] = begins
    targets[:, Target.STEPS] = np.diff(steps[at], prepend=0)
    targets[:, Target.STEPS_WEIGHT] = trust * walking * (walked > 1)
    targets[:, Target.WALKING] = walking
    # No verdict is asked for in the first seconds of a walk, or just after it.
    due = np.where(walking, np.clip((walked - 2.2) / 1.2, 0, 1), seconds_since(walking) > 1)
    targets[:, Target.WALKING_WEIGHT] = trust * due
    targets[:, Target.AFTER_BOUT] = clip.whole_bout & ~walking & (steps[at] > 0)
    targets[:, Target.RUNNING] = clip.running
    flushed = cresting and steps[-1] - steps[-clips.HZ // 2] > 0.3
    total = steps[at[-1]] if is_cut_short else max(steps[-1] - flushed, 0)
    targets[-1, Target.TOTAL] = total
    targets[-1, Target.TOTAL_WEIGHT] = (trust.min() > 0) * (1.5 if clip.whole_bout else 1)
    return found[:, 2:], targets


def draw(recordings: list[Recording], placement: str, rows: int, seed: list[int]) -> list[Array]:
    """Features and targets, by row and beat. Clips are packed to leave little padding."""
    random = np.random.default_rng(seed)
    sources = [clips.Source(recording) for recording in recordings]
    shares = np.array([share(recording, placement) for recording in recordings])
    others = [s for s in sources if s.recording.steps == 0 and s.recording.suite != "machines"]
    others = [s for s in others if s.recording.placement == placement]
    simulated = [legs.walk(random) for _ in range(500 if placement == "leg" else 0)]

    def clip() -> clips.Clip:
        if simulated and random.random() < SIMULATED_LEG_SHARE:
            return clips.of_leg(random, simulated[random.integers(len(simulated))])
        source = sources[random.choice(len(sources), p=shares / shares.sum())]
        if source.recording.steps == 0:
            return clips.of_other_motion(random, source)
        return clips.of_gait(random, source, others)

    features = np.zeros((rows, BEATS_A_ROW, FEATURES), np.int8)
    targets = np.zeros((rows, BEATS_A_ROW, len(Target)), np.float16)
    filled, packed = np.zeros((2, rows), int)
    while True:
        inputs, wanted = example(random, clip())
        roomy = np.flatnonzero((filled + len(inputs) <= BEATS_A_ROW) & (packed < CLIPS_A_ROW))
        if len(roomy) == 0:
            return [features, targets]
        if len(inputs) > 1:
            row = roomy[0]
            packed[row] += 1
            wanted[:, Target.CLIP] = packed[row]
            place = row, slice(filled[row], filled[row] + len(inputs))
            features[place], targets[place] = np.clip(inputs, 0, 63), wanted
            filled[row] += len(inputs)
