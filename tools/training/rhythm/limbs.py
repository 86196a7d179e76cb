"""Simulated limbs that keep time without walking: sport and work that no fitted source has."""

import numpy as np
from scipy.ndimage import gaussian_filter1d
from scipy.spatial.transform import Rotation

from ..signals import Array, Random, log_uniform
from .clips import HZ, UP, Clip, Source, noise

MG_A_METRE = 1000 / 9.81 * HZ**2
"""Turns a second difference of positions into an acceleration."""


class Repetitions:
    """A stretch of cycles, each a little different in length and size."""

    def __init__(self, random: Random, shortest_s: float, longest_s: float) -> None:
        self.random, self.period = random, log_uniform(random, shortest_s, longest_s)
        self.count = int(np.clip(random.uniform(6, 30) * self.period, 4, 35) * HZ)
        wander = noise(random, self.count, 0.2 / self.period, 2, axes=2).T
        pace, self.size = 1 + gaussian_filter1d(wander, 8) * random.uniform(0.01, [[0.1], [0.15]])
        self.phase = np.cumsum(pace) / (self.period * HZ) + random.random()

    def out_and_back(self) -> Array:
        """From 0 to 1 and back, with a rest at either end."""
        shares = self.random.uniform([0.6, 0, 0.6, 0], [1.4, 0.3, 1.4, 1]) ** [1, 1, 1, 2]
        way = np.interp(self.phase % 1, np.cumsum(np.r_[0, shares]) / shares.sum(), [0, 1, 1, 0, 0])
        jerkiness = self.random.random()
        cubic, quintic = way**2 * (3 - 2 * way), way**3 * (10 - 15 * way + 6 * way**2)
        return np.asarray((cubic + (quintic - cubic) * jerkiness) * self.size)

    def wobble(self, size: float, harmonics: int = 3) -> Array:
        """A closed curve in three dimensions."""
        orders = np.arange(1, harmonics + 1)
        turns = 2 * np.pi * self.phase[:, None] * orders
        mix = self.random.normal(0, size, (2 * harmonics, 3)) / np.r_[orders, orders][:, None] ** 2
        return np.c_[np.sin(turns), np.cos(turns)] @ mix * self.size[:, None]

    def rattle(self, mg: float) -> Array:
        """Accelerations that repeat each cycle, of any shape."""
        orders = np.arange(1, 7)
        turns = 2 * np.pi * self.phase[:, None] * orders
        mix = self.random.normal(size=(12, 3)) / np.r_[orders, orders][:, None] ** (
            self.random.uniform(0, 1.5)
        )
        shape = np.c_[np.sin(turns), np.cos(turns)] @ mix
        return np.asarray(shape * self.size[:, None] * mg / shape.std())

    def knocks(self, mg: float) -> Array:
        """A jolt once a cycle, as when a weight or a heel lands."""
        since = ((self.phase + self.random.random()) % 1 * self.period)[:, None]
        ringing = np.exp(-since / 0.05) * np.sin(2 * np.pi * self.random.uniform(4, 14) * since)
        return np.asarray(ringing * self.random.normal(0, mg, 3) * self.size[:, None] ** 4)

    def felt(self, metres: Array, attitude: Rotation, tremor_mg: float) -> Clip:
        """What a sensor reads along a path, with z up."""
        path = gaussian_filter1d(metres, self.random.uniform(0.8, 2), axis=0)
        world = np.pad(np.diff(path, 2, axis=0)[6:-6], ((7, 7), (0, 0)), "edge") * MG_A_METRE
        tremor = noise(self.random, self.count, self.random.uniform(2, 12), 0.7)
        tremor *= log_uniform(self.random, 5, tremor_mg)
        clip = Clip.of(attitude.apply(world + UP, inverse=True) + tremor)
        size, (rough, hard) = clip.motion.std(), self.random.random(2) ** 2
        clip.motion += self.rattle(0.4 * rough * size) + self.knocks(4 * hard * size)
        return clip


def direction(random: Random, lowest_degrees: float, highest_degrees: float) -> Array:
    """A unit vector, that far above the horizontal."""
    elevation = np.radians(random.uniform(lowest_degrees, highest_degrees))
    return np.array([np.cos(elevation), 0, np.sin(elevation)])


def strokes(cycles: Repetitions, travel: Array, radians: float, tremor_mg: float) -> Clip:
    way, axis = cycles.out_and_back()[:, None], cycles.random.normal(size=3)
    path = way * travel + cycles.wobble(cycles.random.uniform(0, 0.08) * np.linalg.norm(travel))
    turn = way * axis / np.linalg.norm(axis) * radians + cycles.wobble(0.02 + 0.1 * radians)
    return cycles.felt(path, Rotation.from_rotvec(turn), tremor_mg)


def lifting(random: Random, others: list[Source]) -> Clip:
    """Presses, squats, rows and curls: long travel along gravity."""
    travel = direction(random, 60, 120) * random.uniform(0.18, 0.65) * random.choice([-1, 1])
    radians = random.uniform(0.5, 2.2) if random.random() < 0.3 else random.uniform(0, 0.35)
    return strokes(Repetitions(random, 1.1, 3.5), travel, radians, 50)


def hauling(random: Random, others: list[Source]) -> Clip:
    """Quick, long pulls, as on a rope, a pump or a rake."""
    travel = direction(random, 0, 180) * random.uniform(0.1, 0.45) * random.choice([-1, 1])
    return strokes(Repetitions(random, 0.6, 1.6), travel, random.uniform(0.15, 1.2), 200)


def twisting(random: Random, others: list[Source]) -> Clip:
    """Screwdrivers, spanners and cranks: the hand turns, and hardly travels."""
    cycles = Repetitions(random, 0.5, 1.6)
    travel = direction(random, 0, 360) * log_uniform(random, 0.01, 0.12) * cycles.period**2
    return strokes(cycles, travel, log_uniform(random, 0.15, 1.3), 60)


def turning_over(random: Random, others: list[Source]) -> Clip:
    """A device that is turned smoothly to and fro in the hand."""
    cycles, axis = Repetitions(random, 0.35, 1.2), direction(random, -40, 40)
    angle = np.sin(2 * np.pi * cycles.phase) * cycles.size * random.uniform(0.4, 1.4)
    attitude = Rotation.from_rotvec(np.outer(angle, axis))
    path = attitude.apply(random.normal(0, random.uniform(0, 0.05), 3))
    world = np.gradient(np.gradient(path, axis=0), axis=0)[2:-2] * MG_A_METRE + UP
    return Clip.of(attitude[2:-2].apply(world, inverse=True))


def any_chore(random: Random, others: list[Source]) -> Clip:
    """A cycle of no particular shape, so that only gait's own shape is counted."""
    cycles = Repetitions(random, 0.65, 2.6)
    attitude = Rotation.from_rotvec(cycles.wobble(0.35 * random.random() ** 2))
    clip = cycles.felt(np.zeros((cycles.count, 3)), attitude, 60)
    clip.motion += cycles.rattle(log_uniform(random, 50, 600))
    return clip


def level_strokes(random: Random, others: list[Source]) -> Clip:
    """Planing, sawing, wiping and stirring."""
    cycles = Repetitions(random, 0.28, 1.8)
    reach = min(log_uniform(random, 120, 1400) / 9.81 * (cycles.period / 2) ** 2 / 100, 0.4)
    if random.random() < 0.4:
        return strokes(cycles, 2 * reach * direction(random, -20, 20), random.uniform(0, 0.3), 80)
    turn = 2 * np.pi * cycles.phase[:, None]
    line, roundness = direction(random, -15, 15), random.random() ** 2
    path = (np.sin(turn) * line + np.cos(turn) * [0, roundness, 0]) * cycles.size[:, None] * reach
    return cycles.felt(path, Rotation.from_rotvec(cycles.wobble(0.1 * random.random() ** 2)), 60)


def shaking(random: Random, others: list[Source]) -> Clip:
    """Chopping, scratching and a jiggling knee: quicker than a run."""
    cycles = Repetitions(random, 0.15, 0.3)
    reach = log_uniform(random, 80, 1500) / 1000 * cycles.period**2 / 2
    return strokes(cycles, reach * direction(random, 0, 180), random.uniform(0, 3) * reach, 60)


def chopping(random: Random, others: list[Source]) -> Clip:
    """A few seconds of blows, at the pace of a run."""
    cycles = Repetitions(random, 0.26, 0.5)
    reach = log_uniform(random, 400, 1500) / 1000 * cycles.period**2 / 2
    blows = strokes(cycles, reach * direction(random, 50, 130), random.uniform(0, 4) * reach, 80)
    return Clip.of(blows.accel[: int(random.uniform(2.5, 5) * HZ)])


def swimming(random: Random, others: list[Source]) -> Clip:
    """An arm that goes right round, or sweeps far out and back."""
    cycles = Repetitions(random, 1, 3.2)
    uneven = cycles.phase + cycles.wobble(0.05, 2)[:, 0]
    pitch = 2 * np.pi * uneven if random.random() < 0.6 else cycles.wobble(0.6)[:, 0]
    arm = Rotation.from_rotvec(np.outer(pitch, [0, 1, 0]))
    path = arm.apply([random.uniform(0.15, 0.45), 0, 0]) + cycles.wobble(0.08, 5)
    return cycles.felt(path, arm * Rotation.from_rotvec(cycles.wobble(0.5, 4)), 200)


def leg_raises(random: Random, others: list[Source]) -> Clip:
    """A limb that turns about a still joint."""
    cycles, uniform = Repetitions(random, 1.2, 5), random.uniform
    angle = uniform(0, 1.6) + cycles.out_and_back() * uniform(0.25, 1.4) * random.choice([-1, 1])
    limb = Rotation.from_rotvec(np.outer(angle, [0, 1, 0]) + cycles.wobble(0.04))
    return cycles.felt(limb.apply([0, 0, -uniform(0.3, 0.85)]), limb, 35)


def pedalling(random: Random, others: list[Source], on_foot: bool = False) -> Clip:
    """A thigh that rocks about the hip, or a foot that goes round, on a road or indoors."""
    cycles, uniform = Repetitions(random, 0.55, 1.7), random.uniform
    turn = 2 * np.pi * cycles.phase
    rocking = np.sin(turn) + uniform(0, 0.15) * np.sin(2 * turn + uniform(0, 6.3))
    angle = uniform(0.7, 1.3) + uniform(0.15, 0.42) * rocking
    limb = Rotation.from_rotvec(np.outer(angle, [0, 1, 0]) + cycles.wobble(uniform(0, 0.05), 4))
    path = limb.apply([uniform(0, 0.1), 0, -uniform(0.08, 0.4)])
    if on_foot:
        crank = turn + uniform(0, 6.3)
        path = 0.17 * np.c_[np.cos(crank) * uniform(0.5, 1), 0 * crank, np.sin(crank)]
    clip = cycles.felt(path + cycles.wobble(uniform(0, 0.004), 4), limb, 120)
    return on_a_road(random, clip, 30, 350) if random.random() < 0.7 else clip


def riding(random: Random, others: list[Source]) -> Clip:
    """A cyclist's trunk or hand: it bobs with each push, and the road shakes it more."""
    cycles, uniform = Repetitions(random, 0.6, 1.3), random.uniform
    turn, bob_mg = 2 * np.pi * cycles.phase[:, None], log_uniform(random, 25, 170)
    bob = np.sin(2 * turn + uniform(0, 6.3, 3)) * [uniform(0, 1), uniform(0, 0.3), 1]
    sway = np.sin(turn + uniform(0, 6.3, 3)) * [uniform(0, 0.5), uniform(0.2, 1.3), uniform(0, 0.5)]
    effort = np.exp(0.3 * noise(random, cycles.count, 0.15, axes=1))
    steering = noise(random, cycles.count, 0.4) * [1, 1, 0.2] * uniform(10, 60)
    clip = Clip.of(UP + (bob + sway) * bob_mg * effort + steering)
    return on_a_road(random, clip, 0.6 * bob_mg, 2.5 * bob_mg)


def on_a_road(random: Random, clip: Clip, smoothest_mg: float, roughest_mg: float) -> Clip:
    count, size = len(clip.steps), log_uniform(random, smoothest_mg, roughest_mg)
    road = noise(random, count, random.uniform(3, 10), 0.9) * size * random.uniform(0.4, 1.1, 3)
    clip.motion += road * np.exp(0.4 * noise(random, count, 0.2, axes=1))
    return clip
