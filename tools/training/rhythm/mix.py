"""Which kinds of motion each placement's network learns from, and how much of each."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from ..corpus import BODY_SITES as BODY
from ..corpus import LEG_SITES as LEG
from ..corpus import TRUNK_SITES as TRUNK
from ..corpus import Recording
from . import gait, limbs, other_motion, postures
from .clips import Clip

Filter = Callable[[Recording], bool]


@dataclass(frozen=True)
class Kind:
    share: float
    """Of the beats in training. Only the ratios within a placement matter."""
    make: Callable[..., Clip]
    takes: Filter | None = None
    """The recordings that `make` is given. None if it is a simulation."""
    cost: float = 1
    """Of a mistake. False steps cost most in what people do for hours."""


def walks(*sites: str, activities: str = "walk run mixed stairs stairs-up nordic-walk") -> Filter:
    names = activities.split()
    return lambda r: r.site in sites and r.steps != 0 and r.activity in names and not is_special(r)


def is_special(r: Recording) -> bool:
    return r.is_virtual or r.suite == "short"


def short(*sites: str) -> Filter:
    return lambda r: r.site in sites and r.suite == "short"


def virtual(placement: str, walking: bool) -> Filter:
    return lambda r: r.suite == f"virtual-{placement}" and (r.activity in VIRTUAL_GAIT) == walking


def slower_than(steps_a_minute: float, *sites: str) -> Filter:
    return lambda r: walks(*sites)(r) and 0 < 60 * (r.steps or 0) < steps_a_minute * r.seconds


def stepless(sites: tuple[str, ...], *suites: str) -> Filter:
    return lambda r: r.site in sites and r.steps == 0 and r.suite in suites


def impaired(r: Recording) -> bool:
    return r.suite == "impaired-body"


def healthy(r: Recording) -> bool:
    return walks(*BODY)(r) and not impaired(r)


WRIST = ("wrist",)
HAND = ("wrist", "hand")
STEADY = "walk run stairs stairs-up"
VIRTUAL_GAIT = {"walk", "slow-walk", "turns-and-sidesteps", "carry", "acted-limp", "stairs", "run"}
VIRTUAL_GAIT |= {"uneven-ground", "styled-walk"}

MIX: dict[str, dict[str, Kind]] = {
    "wrist": {
        "walks": Kind(42, gait.walk, walks(*WRIST), cost=3.5),
        "daily life": Kind(12, gait.walk, walks(*WRIST, activities="mixed")),
        "short walks": Kind(14, gait.short_walk, walks(*WRIST, activities=STEADY), cost=1.5),
        "slow walks": Kind(3, gait.slow_walk, walks(*WRIST, activities="walk"), cost=0.5),
        "whole walks": Kind(24, gait.whole_walk, short(*WRIST), cost=2.5),
        "errands": Kind(34, gait.errand, walks(*WRIST, activities="walk mixed")),
        "among chores": Kind(10, gait.among_chores, walks(*WRIST, activities=STEADY), cost=3),
        "whole trunk walks": Kind(3, gait.whole_walk, short(*BODY)),
        "captured walks": Kind(8, gait.captured, virtual("wrist", walking=True)),
        "captured chores": Kind(5, gait.captured, virtual("wrist", walking=False), cost=1.5),
        "postures": Kind(3, postures.sitting_and_rising, cost=4),
        "turning over": Kind(1, limbs.turning_over),
        "buzzing": Kind(2, other_motion.buzzing, cost=1.5),
        "trunk walks": Kind(5, gait.carried, lambda r: walks(*TRUNK)(r) and not impaired(r)),
        "impaired": Kind(4, gait.carried, impaired),
        "pocket": Kind(2.5, gait.walk, walks("pocket", activities="walk")),
        "trunk runs": Kind(1, gait.carried, walks(*TRUNK, activities="run")),
        "textbook": Kind(11, partial(gait.textbook_walk, placement="wrist"), cost=5),
        "hands": Kind(28, other_motion.activity, stepless(HAND, "hands"), cost=5),
        "rest": Kind(6, other_motion.activity, stepless(WRIST, "still-wrist"), cost=12),
        "sport": Kind(10, other_motion.activity, stepless(WRIST, "exercise", "machines"), cost=1.5),
        "vehicles": Kind(3, other_motion.activity, stepless(BODY, "vehicles"), cost=5),
        "repeated": Kind(6, other_motion.repeated, stepless(HAND, "hands", "exercise"), cost=2),
        "rides": Kind(10, partial(other_motion.ride, mg=(18, 55)), cost=9),
        "rough rides": Kind(4, partial(other_motion.ride, mg=(55, 120)), cost=2.5),
        "bumpy rides": Kind(9, other_motion.bumpy_ride, cost=6),
        "lifting": Kind(5, limbs.lifting, cost=0.6),
        "hauling": Kind(10, limbs.hauling, cost=4.5),
        "twisting": Kind(6, limbs.twisting, cost=3),
        "chores": Kind(8, limbs.any_chore, cost=2),
        "level strokes": Kind(3, limbs.level_strokes, cost=3),
        "shaking": Kind(1.5, limbs.shaking, cost=2),
        "chopping": Kind(0.5, limbs.chopping, cost=2),
        "swimming": Kind(4, limbs.swimming),
        "raises": Kind(0.5, limbs.leg_raises),
        "faults": Kind(1.5, other_motion.failing_sensor, cost=5),
    },
    "body": {
        "walks": Kind(26, gait.walk, healthy),
        "runs": Kind(4, gait.walk, walks(*BODY, activities="run")),
        "impaired": Kind(28, gait.walk, impaired, cost=1.2),
        "short walks": Kind(12, gait.short_walk, walks(*BODY, activities=STEADY), cost=1.5),
        "slow walks": Kind(6, gait.slow_walk, walks(*BODY, activities="walk")),
        "slowest": Kind(6, gait.walk, slower_than(75, *BODY), cost=1.5),
        "whole walks": Kind(3, gait.whole_walk, short(*BODY), cost=1.5),
        "errands": Kind(14, gait.errand, walks(*BODY, activities="walk mixed"), cost=2.3),
        "whole hand walks": Kind(1, gait.whole_walk, short(*WRIST)),
        "short slow walks": Kind(4, gait.short_slow_walk, walks(*BODY, "knee", activities="walk")),
        "captured walks": Kind(5, gait.captured, virtual("body", walking=True)),
        "captured chores": Kind(4, gait.captured, virtual("body", walking=False), cost=3),
        "postures": Kind(6, postures.sitting_and_rising, cost=6),
        "turning over": Kind(0.7, limbs.turning_over),
        "buzzing": Kind(0.7, other_motion.buzzing),
        "slow thigh": Kind(2, gait.slow_walk, walks("pocket", "knee", activities="walk")),
        "in the hand": Kind(3, gait.walk, walks(*WRIST, activities=STEADY)),
        "on the thigh": Kind(3, gait.walk, walks("knee")),
        "textbook": Kind(5, partial(gait.textbook_walk, placement="body"), cost=4),
        "swung": Kind(2, gait.carried, walks(*TRUNK, "bag")),
        "rest": Kind(4, other_motion.activity, stepless(BODY, "still-body"), cost=6),
        "gestures": Kind(4, other_motion.activity, stepless(BODY, "hands"), cost=2),
        "riding": Kind(6, limbs.riding, cost=1.5),
        "hands": Kind(
            3, other_motion.activity, stepless(WRIST, "hands", "still-wrist", "exercise"), cost=2
        ),
        "machines": Kind(10, other_motion.activity, stepless((*BODY, "knee"), "machines"), cost=2),
        "vehicles": Kind(15, other_motion.activity, stepless(BODY, "vehicles"), cost=4),
        "rides": Kind(18, partial(other_motion.ride, mg=(18, 80)), cost=6),
        "bumpy rides": Kind(5, other_motion.bumpy_ride, cost=3),
        "pedalling": Kind(15, limbs.pedalling, cost=2.5),
        "lifting": Kind(1, limbs.lifting),
        "level strokes": Kind(1, limbs.level_strokes),
        "faults": Kind(1.5, other_motion.failing_sensor, cost=5),
    },
    "leg": {
        "walks": Kind(31, gait.walk, walks(*LEG), cost=1.5),
        "runs": Kind(3, gait.walk, walks("knee", "pocket", activities="run")),
        "short walks": Kind(9, gait.short_walk, walks(*LEG, activities=STEADY), cost=1.5),
        "slow walks": Kind(6, gait.slow_walk, walks(*LEG, activities="walk")),
        "slowest": Kind(9, gait.walk, slower_than(65, *LEG), cost=1.5),
        "pocket": Kind(3, gait.walk, walks("pocket")),
        "short slow walks": Kind(3, gait.short_slow_walk, walks(*LEG, activities="walk")),
        "captured walks": Kind(6, gait.captured, virtual("leg", walking=True)),
        "captured chores": Kind(1, gait.captured, virtual("leg", walking=False)),
        "postures": Kind(2.5, postures.sitting_and_rising, cost=4),
        "buzzing": Kind(0.5, other_motion.buzzing),
        "simulated": Kind(8, gait.simulated_foot),
        "textbook": Kind(22, partial(gait.textbook_walk, placement="leg"), cost=4),
        "rest": Kind(
            3, other_motion.activity, stepless((*LEG, "pocket"), "still-leg", "still-body"), cost=3
        ),
        "hands": Kind(2, other_motion.activity, stepless(WRIST, "still-wrist", "exercise"), cost=1),
        "machines": Kind(8, other_motion.activity, stepless(LEG, "machines")),
        "vehicles": Kind(1.5, other_motion.activity, stepless(BODY, "vehicles"), cost=2),
        "rides": Kind(7, partial(other_motion.ride, mg=(15, 110)), cost=6),
        "pedalling": Kind(3, partial(limbs.pedalling, on_foot=True)),
        "raises": Kind(9, limbs.leg_raises),
        "shaking": Kind(1, limbs.shaking),
        "level strokes": Kind(0.5, limbs.level_strokes),
        "faults": Kind(1.5, other_motion.failing_sensor, cost=5),
    },
}

COSTS = {"wrist": (3.5, 0.42, 0.03), "body": (1.2, 0.06, 0.12), "leg": (0.5, 0.02, 0.2)}
"""The bridge's `Costs`: of a step credited just after a walk, of judging a beat that is no step,
and the share of held steps that is spared. A hand is busy for most of the day, so the wrist is
the strictest."""
