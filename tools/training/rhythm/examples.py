"""Labelled clips as a sensor gives them, drawn from the kinds of motion that suit a placement."""

from collections import Counter
from collections.abc import Iterator
from itertools import islice

import numpy as np

from .. import bridge
from ..corpus import FOLDS, Recording
from ..signals import Array, Random
from .clips import SAMPLES_A_TICK, Clip, Source, fidgeting, made_up
from .mix import MIX, Kind
from .sensor import as_sensed

BEATS_A_SHARE = 5000
SENSORS = 2
"""Each clip is played to so many."""
STANDING_IN = 1.3
"""With no real recording that has no steps, a false step in a simulated one costs so many times
more. That slows the drift of a refit on walks alone, but much more stops it from adapting."""
TRIALS = {"errands": 300, "among chores": 150, "postures": 200}
TRIALS |= {"rides": 200, "bumpy rides": 150, "hauling": 200}
"""How many clips help to choose among fits, of kinds that the real recordings hardly have."""


class Examples:
    """A list that the bridge keeps, as the beats that the crate finds in each clip."""

    def __init__(self) -> None:
        self.address = bridge.call("rhythm_examples")

    def add(self, ticks: Array, tags: list[float]) -> int:
        """Returns how many beats there are."""
        return bridge.call(
            "rhythm_add", self.address, ticks, len(ticks), np.array(tags, np.float32)
        )


def sensed(random: Random, clip: Clip) -> Array:
    """Rows of X, Y and Z in 1/1024 g, the steps so far, and the trust in them."""
    axes = np.clip(as_sensed(random, clip) * 1.024, -16384, 16383)
    ends = slice(SAMPLES_A_TICK - 1, None, SAMPLES_A_TICK)
    return np.c_[axes, clip.steps[ends] - clip.steps[0], clip.trust[ends]].astype(np.float32, "C")


def chances(sources: list[Source]) -> Array:
    """Long recordings and large sources are drawn more often, but far from in proportion."""
    sizes = [min(source.recording.seconds, 400) ** 0.7 for source in sources]
    totals: Counter[str] = Counter()
    for source, size in zip(sources, sizes, strict=True):
        totals[source.recording.source] += round(size)
    weights = np.array(sizes) / [totals[source.recording.source] ** 0.4 for source in sources]
    return np.asarray(weights / weights.sum())


def everyday(sources: list[Source], placement: str) -> dict[int, list[Source]]:
    """By fold, the recordings with no steps that can come before or after a walk."""
    folds: dict[int, list[Source]] = {}
    for source in sources:
        r = source.recording
        is_everyday = r.steps == 0 and r.suite not in {"machines", "vehicles"} and r.seconds > 8
        if r.placement == placement and is_everyday and not r.is_virtual:
            folds.setdefault(r.fold or 0, []).append(source)
    return folds


def clips(
    random: Random, kind: Kind, sources: list[Source], placement: str
) -> Iterator[tuple[Clip, int]]:
    """Clips of one kind without end, each with its fold. None if no recording suits the kind."""
    usable = [s for s in sources if s.recording.steps == 0 or s.cadence_hz > 0]
    own = [s for s in usable if kind.takes and kind.takes(s.recording)]
    others, odds = everyday(sources, placement), chances(own) if own else None
    while own or not kind.takes:
        taken = [own[random.choice(len(own), p=odds)]] if own else []
        fold = (taken[0].recording.fold or 0) if taken else int(random.integers(FOLDS))
        # A fold borrows nothing from another, so that people can be left out.
        yield kind.make(random, *taken, others.get(fold) or [fidgeting()]), fold


def suits(recording: Recording, placement: str) -> bool:
    return any(kind.takes and kind.takes(recording) for kind in MIX[placement].values())


def draw(
    recordings: list[Recording], placement: str, seed: int
) -> tuple[Examples, list[Recording]]:
    """The examples to fit on, and some further clips for choosing among fits."""
    sources = [Source(r) for r in recordings if r.fold is not None and suits(r, placement)]
    examples, trials = Examples(), []
    strictness = 1 if any(source.recording.steps == 0 for source in sources) else STANDING_IN
    for name, kind in MIX[placement].items():
        # With a generator each, a change to one kind leaves the others as they were.
        random, beats = np.random.default_rng([seed, *name.encode()]), kind.share * BEATS_A_SHARE
        endless = clips(random, kind, sources, placement)
        for clip, fold in islice(endless, TRIALS.get(name, 0)):
            trials.append(made_up(name, round(clip.steps[-1] - clip.steps[0]), clip.accel, fold))
        for clip, fold in endless:
            cost = kind.cost * (1 if clip.steps.any() else strictness)
            tags = [fold, cost, clip.running, clip.whole_bout]
            # A still clip costs a little too, so that a still recording cannot stall the draw.
            beats -= sum(examples.add(sensed(random, clip), tags) or 0.5 for _ in range(SENSORS))
            if beats <= 0:
                break
    return examples, trials
