"""A simulated sensor on the foot or ankle.

Each walk draws its own stride, pitch and impact from ranges that cover adult gait.
"""

from dataclasses import dataclass

import numpy as np
from scipy.interpolate import PchipInterpolator
from scipy.ndimage import gaussian_filter1d
from scipy.spatial.transform import Rotation

from .signals import Array, Random, log_uniform

HZ = 100


@dataclass
class LegWalk:
    running: bool
    accel_mg: Array
    gyro_dps: Array
    steps: Array
    """Steps of both feet so far, at each sample."""


class Gait:
    """One walker. Phases are shares of a stride, which ends at heel strike."""

    def __init__(self, random: Random) -> None:
        uniform = random.uniform
        self.running = running = random.random() < 0.15
        self.seconds = uniform(0.62, 0.85) if running else log_uniform(random, 0.9, 1.7)
        self.metres = uniform(1.6, 2.8) if running else uniform(1.1, 1.7) / self.seconds**0.8
        toe_off = uniform(0.32, 0.42) if running else uniform(0.58, 0.66)
        heel_off, flat, swing = toe_off - uniform(0.15, 0.27), uniform(0.06, 0.12), 1 - toe_off
        self.travel = (toe_off - uniform(0.04, 0.12), 1 + uniform(-0.01, 0.04))

        clearance = uniform(0.25, 0.6)
        highest = toe_off + swing * uniform(0.15, 0.35)
        self.height = PchipInterpolator(
            [heel_off, highest, toe_off + 0.7 * swing, toe_off + 0.85 * swing, 1 + flat / 2],
            np.array([0, 1, 0.7 * clearance, 0.6 * clearance, 0])
            * (uniform(0.2, 0.4) if running else uniform(0.06, 0.2)),
        )
        down = uniform(50, 80)
        if random.random() < 0.35:  # The shin rolls on through stance, where a foot lies flat.
            phases = [0, 0.6 * toe_off, toe_off + 0.08, 0.97, 1]
            degrees = [0, -0.4 * down, -down, 2, 0]
        else:
            phases = [heel_off - 0.05, toe_off - 0.08, toe_off + 0.03, 0.97, 1 + flat]
            degrees = [0, -0.3 * down, -down, uniform(10, 30), 0]
        self.pitch = PchipInterpolator(phases, np.radians(degrees))
        self.impact_g, self.ringing_hz = uniform(0, 5), uniform(8, 30)

    def stride(self, phase: Array) -> Array:
        """The share of the way travelled, the height and the pitch."""
        way = np.clip((phase - self.travel[0]) / (self.travel[1] - self.travel[0]), 0, 1)
        eased = (way**3 * (10 - 15 * way + 6 * way**2) + way**2 * (3 - 2 * way)) / 2
        curves = [c(np.clip(phase, c.x[0], c.x[-1])) for c in (self.height, self.pitch)]
        return np.stack([eased, *curves])


def walk(random: Random, ends: Array | None = None) -> LegWalk:
    """Standing, some strides with the odd short or turning one, and standing again.

    `ends` gives the first and last strides' share of a full one.
    """
    uniform, gait, strides = random.uniform, Gait(random), int(random.integers(5, 20))
    turning = (random.random(strides) < 0.1) & (not gait.running)
    turning[1:] |= turning[:-1] & (random.random(strides - 1) < 0.4)
    sizes = random.normal(1, 0.04, strides) * np.where(turning, uniform(0.1, 0.9, strides) ** 2, 1)
    sizes[[0, -1]] *= uniform(0.1, 0.95, 2) ** 2 if ends is None else ends
    lengths = random.normal(1, 0.025, strides) * np.where(turning, uniform(0.8, 1.2, strides), 1)
    strikes = uniform(0.5, 2) + np.r_[0, np.cumsum(lengths * gait.seconds)]
    time = np.arange(int((strikes[-1] + uniform(0.2, 1.2) ** 2 * 1.5) * HZ)) / HZ

    forward, height, pitch, heading, shock = np.zeros((5, len(time)))
    for start, end, size, turns in zip(strikes[:-1], strikes[1:], sizes, turning, strict=True):
        way, lift, tilt = gait.stride((time - start) / (end - start))
        forward += gait.metres * size * way
        heading += turns * uniform(-2, 2) * way
        height += size**0.5 * lift
        pitch += size**0.7 * tilt
        since = np.maximum(time - end, 0)
        ringing = np.exp(-since / 0.03) * np.sin(2 * np.pi * gait.ringing_hz * since)
        shock += gait.impact_g * size * uniform(0.5, 1.5) * ringing

    path = gaussian_filter1d([forward, height, pitch], uniform(1, 2.5), mode="nearest")
    surge, heave = np.gradient(np.gradient(path[:2], axis=1), axis=1) * HZ**2 / 9.81
    pitch = path[2]
    busy = gaussian_filter1d(np.abs(np.gradient(pitch)), 5)

    def wobble(largest: float, width: float) -> Array:
        noise = gaussian_filter1d(random.normal(size=len(time)), width) * np.sqrt(3.5 * width)
        return np.asarray(noise * uniform(0, largest) * busy / busy.max())

    yaw, roll = (wobble(0.12, 8) + pitch * uniform(-0.2, 0.2) for _ in range(2))
    attitude = Rotation.from_euler("ZYX", np.c_[heading + yaw, -pitch, roll])
    world_g = np.c_[
        surge * np.cos(heading) - shock * uniform(0, 1) + wobble(0.3, 2),
        surge * np.sin(heading) + wobble(0.5, 3),
        heave + 1 + shock + wobble(0.3, 2),
    ]
    rotation = np.degrees((attitude[:-1].inv() * attitude[1:]).as_rotvec()) * HZ
    return LegWalk(
        gait.running,
        (attitude.inv().apply(world_g) * 1000).astype(np.float32),
        np.r_[rotation, rotation[-1:]].astype(np.float32),
        np.interp(time, strikes, 2 * np.arange(strides + 1)),
    )
