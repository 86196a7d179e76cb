"""What is measured, and on which simulated motion."""

from dataclasses import dataclass, replace

CORES = {"m0": "thumbv6m-none-eabi", "m4": "thumbv7em-none-eabihf"}
NUMERICS = ("f32", "fixed")


@dataclass(frozen=True)
class Case:
    name: str
    numeric: str = "fixed"
    millihertz: int = 25_000
    # wrist, leg or still. A firmware with none is sized but not run.
    motion: str | None = "wrist"
    gyroscope: bool = False
    # Raw counts a g, or a degree a second, as the probe's `Scale` has it.
    scale: int = 1024
    # How many samples the probe gathers before it feeds them. Gathering is not counted.
    batch: int = 1
    # The crate's optional parts that the firmware may link.
    modules: tuple[str, ...] = ()

    @property
    def binary(self) -> str:
        return f"{self.name}-{self.numeric}"


_RHYTHM = Case("rhythm", modules=("rhythm",))
_GYRO = Case("gyro", millihertz=10_000, motion="leg", gyroscope=True, scale=8)

DETECTORS = [
    replace(case, numeric=numeric)
    for case in (
        replace(_RHYTHM, millihertz=12_500),
        _RHYTHM,
        Case("midpoint", millihertz=50_000, modules=("midpoint",)),
        Case("peak-window", millihertz=50_000, modules=("peak_window",)),
        Case("foot-impact", millihertz=100_000, motion="leg", modules=("foot_impact",)),
        Case("walk-run", modules=("walk_run",)),
        replace(_GYRO, modules=("zero_crossing",)),
        replace(_GYRO, name="gyro-net", modules=("zero_crossing", "neural")),
    )
    for numeric in NUMERICS
]

SMOOTHERS = (
    "unsmoothed",
    "three-point",
    "hanning",
    "hanning-recursive",
    "five-point-weighted",
    "five-point-triple",
    "moving-average",
)
DRIVERS = ("adxl345", "adxl367", "mma845x")

_README = Case("pedometer", scale=1000, modules=("rhythm", "pedometer"))

OTHERS = [
    replace(_RHYTHM, motion="still", millihertz=12_500),
    replace(_RHYTHM, motion="still"),
    *(
        replace(case, motion=motion, millihertz=millihertz)
        for case in (
            replace(_RHYTHM, name="rhythm-mg", scale=1000),
            _README,
            replace(_README, name="pedometer-batch", batch=16),
            replace(_README, name="pedometer-each", batch=16),
        )
        for motion in ("wrist", "still")
        for millihertz in (12_500, 25_000)
    ),
    *(Case(name) for name in SMOOTHERS),
    *(Case(name, motion=None, modules=("rhythm", "pedometer", name)) for name in DRIVERS),
]
