"""Rows of beats with their targets, drawn from the kinds of motion that suit a placement."""

from collections import Counter
from dataclasses import dataclass, field
from enum import IntEnum

import numpy as np

from .. import bridge
from ..corpus import Recording
from ..signals import Array, Random
from . import labels
from .clips import SAMPLES_A_TICK, Clip, Source
from .mix import MIX, Kind
from .sensor import as_sensed

FEATURES = 24
BEATS_A_ROW = 96
CLIPS_A_ROW = 6
HALF_SECOND = 7
"""In ticks."""


class Target(IntEnum):
    """The columns of a beat's targets."""

    BEGINS_BOUT = 0
    ENDS_BOUT = 1
    STEPS = 2
    STEPS_WEIGHT = 3
    WALKING = 4
    WALKING_WEIGHT = 5
    RUNNING = 6
    CLIP = 7
    """Its number in the row, from 1. Zero is padding."""
    TOTAL = 8
    """On a clip's last beat: what should have been credited, and the weight of that."""
    TOTAL_WEIGHT = 9
    AFTER_BOUT = 10
    """The filter rings on after the last step, and those beats must credit nothing."""
    OVERDUE = 11
    """The walk has gone on for so long that even a doubtful one must be counting."""


@dataclass
class Row:
    """Clips of one fold, end to end."""

    fold: int
    features: Array = field(default_factory=lambda: np.zeros((BEATS_A_ROW, FEATURES), np.int16))
    targets: Array = field(default_factory=lambda: np.zeros((BEATS_A_ROW, len(Target)), np.float16))
    filled: int = 0
    clips: int = 0

    def fits(self, beats: int) -> bool:
        return self.filled + beats <= BEATS_A_ROW and self.clips < CLIPS_A_ROW

    def add(self, features: Array, targets: Array) -> None:
        place = slice(self.filled, self.filled + len(features))
        self.filled, self.clips = place.stop, self.clips + 1
        self.features[place], self.targets[place] = features, targets
        self.targets[place, Target.CLIP] = self.clips


def beats(ticks_mg: Array) -> tuple[Array, bool]:
    """The crate's beats, and whether a flush would find one more."""
    ticks = np.clip(ticks_mg * 1.024, -16384, 16383).astype(np.int32, order="C")
    rows = np.zeros((len(ticks), 2 + FEATURES), np.int32)
    count, cresting = divmod(bridge.call("rhythm_beats", ticks, len(ticks), rows), 2)
    return rows[:count], bool(cresting)


def example(random: Random, clip: Clip, cost: float) -> tuple[Array, Array]:
    found, cresting = beats(as_sensed(random, clip))
    is_cut_short, found = len(found) > BEATS_A_ROW, found[:BEATS_A_ROW]
    targets = np.zeros((len(found), len(Target)), np.float16)
    if len(found) == 0:
        return found[:, 2:], targets

    ends = slice(SAMPLES_A_TICK - 1, None, SAMPLES_A_TICK)
    steps, at, begins = clip.steps[ends] - clip.steps[0], found[:, 0], found[:, 1] > 0
    seconds, trust, so_far = at / labels.HZ, clip.trust[ends][at], steps[at]
    walking = so_far - steps[np.maximum(at - HALF_SECOND, 0)] > 0.15

    def since(events: Array, clock: Array) -> Array:
        return np.asarray(clock - np.maximum.accumulate(np.where(events, clock, -9)))

    walked = np.minimum(since(~walking, so_far), so_far)
    targets[:, Target.BEGINS_BOUT] = begins
    targets[:, Target.ENDS_BOUT] = np.r_[begins[1:], True]
    targets[:, Target.STEPS] = np.diff(so_far, prepend=0)
    targets[:, Target.STEPS_WEIGHT] = trust * walking * (walked > 2) * ~begins
    targets[:, Target.WALKING] = walking
    # No verdict is asked for in the first steps of a walk, or just after it.
    due = np.where(walking, np.clip((walked - 4.5) / 3, 0, 1), since(walking, seconds) > 1)
    targets[:, Target.WALKING_WEIGHT] = trust * due * cost
    targets[:, Target.OVERDUE] = trust * walking * np.clip((walked - 8) / 6, 0, 1)
    targets[:, Target.AFTER_BOUT] = clip.whole_bout & ~walking & (so_far > 0)
    targets[:, Target.RUNNING] = clip.running
    flushed = cresting and steps[-1] - steps[-HALF_SECOND] > 0.3
    targets[-1, Target.TOTAL] = so_far[-1] if is_cut_short else max(steps[-1] - flushed, 0)
    targets[-1, Target.TOTAL_WEIGHT] = (trust.min() > 0) * cost
    return found[:, 2:], targets


def chances(sources: list[Source]) -> Array:
    """Long recordings and large sources are drawn more often, but far from in proportion."""
    sizes = [min(source.recording.seconds, 400) ** 0.7 for source in sources]
    totals: Counter[str] = Counter()
    for source, size in zip(sources, sizes, strict=True):
        totals[source.recording.source] += round(size)
    weights = np.array(sizes) / [totals[source.recording.source] ** 0.4 for source in sources]
    return np.asarray(weights / weights.sum())


def draw_kind(
    random: Random, kind: Kind, sources: list[Source], placement: str, count: int
) -> list[Row]:
    others: dict[int, list[Source]] = {}
    for source in sources:
        r = source.recording
        is_everyday = r.steps == 0 and r.suite not in {"machines", "vehicles"}
        if r.fold is not None and r.placement == placement and is_everyday:
            others.setdefault(r.fold, []).append(source)
    if not others:
        raise SystemExit(f"the {placement} needs a recording with no steps in it")
    usable = [s for s in sources if s.recording.steps == 0 or s.cadence_hz > 0]
    own = [s for s in usable if kind.takes and kind.takes(s.recording)]
    if kind.takes and not own:
        return []

    odds, rows = chances(own) if own else None, list[Row]()
    while len(rows) <= count:
        taken = [own[random.choice(len(own), p=odds)]] if own else []
        fold = int((taken[0].recording.fold or 0) if taken else random.choice(list(others)))
        # A fold borrows nothing from another, so that people can be left out.
        clip = kind.make(random, *taken, others.get(fold) or taken)
        features, targets = example(random, clip, kind.cost)
        if len(features) > 1:
            row = next((r for r in rows[-60:] if r.fold == fold and r.fits(len(features))), None)
            if row is None:
                rows.append(row := Row(fold))
            row.add(features, targets)
    return rows


def by_fold(rows: list[Row]) -> dict[int, list[Array]]:
    folds = {fold: [r for r in rows if r.fold == fold] for fold in sorted({r.fold for r in rows})}
    return {
        fold: [np.stack([r.features for r in own]), np.stack([r.targets for r in own])]
        for fold, own in folds.items()
    }


def draw(recordings: list[Recording], placement: str, rows: int, seed: int) -> list[Row]:
    """About `rows` rows, from the recordings that may be fitted on."""
    sources = [Source(recording) for recording in recordings if recording.fold is not None]
    drawn = []
    for name, kind in MIX[placement].items():
        random = np.random.default_rng([seed, *name.encode()])
        drawn += draw_kind(random, kind, sources, placement, round(rows * kind.share / 100))
    return drawn
