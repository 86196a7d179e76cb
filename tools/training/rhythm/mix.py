"""Which kinds of motion each placement's network learns from, and how much of each."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from ..corpus import Recording
from . import gait, limbs, other_motion
from .clips import Clip

Filter = Callable[[Recording], bool]


@dataclass(frozen=True)
class Kind:
    share: float
    """Of the beats in training. A placement's shares come to a little over 100."""
    make: Callable[..., Clip]
    takes: Filter | None = None
    """The recordings that `make` is given. None if it is a simulation."""
    cost: float = 1
    """Of a mistake. False steps cost most in what people do for hours."""


def walks(*sites: str, activities: str = "walk run mixed stairs nordic-walk") -> Filter:
    return lambda r: r.site in sites and r.steps != 0 and r.activity in activities.split()


def slower_than(steps_a_minute: float, *sites: str) -> Filter:
    return lambda r: r.site in sites and 0 < 60 * (r.steps or 0) < steps_a_minute * r.seconds


def stepless(sites: tuple[str, ...], *suites: str) -> Filter:
    return lambda r: r.site in sites and r.steps == 0 and (not suites or r.suite in suites)


def impaired(r: Recording) -> bool:
    return r.suite == "impaired-body"


def healthy(r: Recording) -> bool:
    return walks(*BODY)(r) and not impaired(r)


WRIST = ("wrist",)
HAND = ("wrist", "hand")
TRUNK = ("waist", "torso", "hand", "arm")
BODY = (*TRUNK, "pocket", "bag")
LEG = ("leg", "knee", "ankle", "foot")
STEADY = "walk run stairs"

MIX: dict[str, dict[str, Kind]] = {
    "wrist": {
        "walks": Kind(30, gait.walk, walks(*WRIST), cost=2.5),
        "daily life": Kind(8, gait.walk, walks(*WRIST, activities="mixed")),
        "short walks": Kind(10, gait.short_walk, walks(*WRIST, activities=STEADY), cost=1.5),
        "slow walks": Kind(3, gait.slow_walk, walks(*WRIST, activities="walk"), cost=0.5),
        "trunk walks": Kind(5, gait.carried, lambda r: walks(*TRUNK)(r) and not impaired(r)),
        "impaired": Kind(4, gait.carried, impaired, cost=0.7),
        "pocket": Kind(2.5, gait.walk, walks("pocket", activities="walk")),
        "trunk runs": Kind(1, gait.carried, walks(*TRUNK, activities="run")),
        "textbook": Kind(2, partial(gait.textbook_walk, placement="wrist")),
        "hands": Kind(14, other_motion.activity, stepless(HAND, "hands"), cost=4),
        "rest": Kind(6, other_motion.activity, stepless(WRIST, "still-wrist"), cost=12),
        "sport": Kind(5, other_motion.activity, stepless(WRIST, "exercise", "machines")),
        "vehicles": Kind(2, other_motion.activity, stepless(BODY, "vehicles"), cost=5),
        "repeated": Kind(3, other_motion.repeated, stepless(HAND, "hands", "exercise")),
        "rides": Kind(8, partial(other_motion.ride, mg=(18, 55)), cost=7),
        "rough rides": Kind(3, partial(other_motion.ride, mg=(55, 120)), cost=1.5),
        "lifting": Kind(2.5, limbs.lifting),
        "hauling": Kind(4, limbs.hauling, cost=2),
        "twisting": Kind(3, limbs.twisting),
        "chores": Kind(4, limbs.any_chore),
        "level strokes": Kind(3, limbs.level_strokes, cost=3),
        "shaking": Kind(1.5, limbs.shaking, cost=2),
        "chopping": Kind(0.5, limbs.chopping, cost=2),
        "swimming": Kind(2, limbs.swimming),
        "raises": Kind(0.5, limbs.leg_raises),
        "faults": Kind(1.5, other_motion.failing_sensor, cost=5),
    },
    "body": {
        "walks": Kind(20, gait.walk, healthy),
        "runs": Kind(4, gait.walk, walks(*BODY, activities="run")),
        "impaired": Kind(18, gait.walk, impaired),
        "short walks": Kind(12, gait.short_walk, walks(*BODY, activities=STEADY), cost=1.5),
        "slow walks": Kind(6, gait.slow_walk, walks(*BODY, activities="walk")),
        "slowest": Kind(4, gait.walk, slower_than(75, *BODY), cost=1.5),
        "slow thigh": Kind(2, gait.slow_walk, walks("pocket", "knee", activities="walk")),
        "in the hand": Kind(3, gait.walk, walks(*WRIST, activities=STEADY)),
        "on the thigh": Kind(3, gait.walk, walks("knee")),
        "textbook": Kind(1.5, partial(gait.textbook_walk, placement="body")),
        "swung": Kind(2, gait.carried, walks(*TRUNK, "bag")),
        "rest": Kind(4, other_motion.activity, stepless(BODY, "still-body"), cost=6),
        "gestures": Kind(4, other_motion.activity, stepless(BODY, "hands"), cost=2),
        "riding": Kind(3, limbs.riding, cost=1.5),
        "hands": Kind(3, other_motion.activity, stepless(WRIST), cost=2),
        "machines": Kind(7, other_motion.activity, stepless((*BODY, "knee"), "machines"), cost=1.5),
        "vehicles": Kind(5, other_motion.activity, stepless(BODY, "vehicles"), cost=4),
        "rides": Kind(7, partial(other_motion.ride, mg=(18, 80)), cost=4),
        "pedalling": Kind(5, limbs.pedalling, cost=2.5),
        "lifting": Kind(1, limbs.lifting),
        "level strokes": Kind(1, limbs.level_strokes),
        "faults": Kind(1.5, other_motion.failing_sensor, cost=5),
    },
    "leg": {
        "walks": Kind(31, gait.walk, walks(*LEG)),
        "runs": Kind(3, gait.walk, walks("knee", "pocket", activities="run")),
        "short walks": Kind(9, gait.short_walk, walks(*LEG, activities=STEADY), cost=1.5),
        "slow walks": Kind(6, gait.slow_walk, walks(*LEG, activities="walk")),
        "slowest": Kind(6, gait.walk, slower_than(65, *LEG), cost=1.5),
        "pocket": Kind(3, gait.walk, walks("pocket")),
        "simulated": Kind(14, gait.simulated_foot),
        "textbook": Kind(2.5, partial(gait.textbook_walk, placement="leg")),
        "rest": Kind(
            3, other_motion.activity, stepless((*LEG, "pocket"), "still-leg", "still-body"), cost=3
        ),
        "hands": Kind(2, other_motion.activity, stepless(WRIST, "still-wrist", "exercise"), cost=1),
        "machines": Kind(5, other_motion.activity, stepless(LEG, "machines")),
        "vehicles": Kind(1.5, other_motion.activity, stepless(BODY, "vehicles"), cost=2),
        "rides": Kind(4, partial(other_motion.ride, mg=(18, 110)), cost=3),
        "pedalling": Kind(3, partial(limbs.pedalling, on_foot=True)),
        "raises": Kind(3, limbs.leg_raises, cost=0.6),
        "shaking": Kind(1, limbs.shaking),
        "level strokes": Kind(0.5, limbs.level_strokes),
        "faults": Kind(1.5, other_motion.failing_sensor, cost=5),
    },
}
