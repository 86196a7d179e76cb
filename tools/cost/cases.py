"""What is measured, and on which motion."""

from dataclasses import dataclass, replace

from cost.corpus import HOURS, STEADY_WALK

Row = dict[str, str]

CORES = {"m0": "thumbv6m-none-eabi", "m4": "thumbv7em-none-eabihf"}
SLOW, USUAL = 12_500, 25_000


@dataclass(frozen=True)
class Case:
    name: str
    # The rate that its probe is built for.
    millihertz: int = USUAL
    # Simulated (wrist, leg or still), or a kind in the corpus. With none it is sized but not run.
    motion: str = "wrist"
    numeric: str = "fixed"
    core: str = "m0"
    gyroscope: bool = False
    # Raw counts a g, or a degree a second, as the probe's `Scale` has it.
    scale: int = 1024
    # The crate's optional parts that the firmware may link.
    modules: tuple[str, ...] = ()
    # Its file in probes/src/bin, if that is not its name.
    file: str = ""
    # For one that is not run: the function whose deepest stack is worked out from its code.
    stack_of: str = ""

    @property
    def binary(self) -> str:
        return self.file or self.name

    @property
    def needs_corpus(self) -> bool:
        return self.motion in (*HOURS, STEADY_WALK)

    @property
    def key(self) -> Row:
        """The columns that name its row."""
        rate = f"{self.millihertz / 1000:g}" if self.motion else ""
        names = {"detector": self.name, "numeric": self.numeric, "core": self.core}
        return names | {"rate_hz": rate, "input": self.motion}


def _at_both_rates(case: Case) -> list[Case]:
    return [replace(case, millihertz=SLOW, file=f"{case.name}-slow"), case]


def _on(motions: tuple[str, ...], cases: list[Case]) -> list[Case]:
    return [replace(case, motion=motion) for case in cases for motion in motions]


def _on_each_core(cases: list[Case]) -> list[Case]:
    return [replace(case, core=core) for case in cases for core in CORES]


_RHYTHM = _at_both_rates(Case("rhythm", modules=("rhythm",)))
_RHYTHM_MG = Case("rhythm-mg", SLOW, scale=1000, modules=("rhythm",))
_README = _at_both_rates(Case("pedometer", scale=1000, modules=("rhythm", "pedometer")))
_GYRO = Case("gyro", 10_000, "leg", gyroscope=True, scale=8, modules=("zero_crossing",))
_PUBLISHED = [
    Case("midpoint", 50_000, modules=("midpoint",)),
    Case("peak-window", 50_000, modules=("peak_window",)),
    Case("foot-impact", 100_000, "leg", modules=("foot_impact",)),
    Case("walk-run", modules=("walk_run",)),
    _GYRO,
    replace(_GYRO, name="gyro-net", modules=("zero_crossing", "neural")),
]
SMOOTHERS = (
    "three-point",
    "hanning",
    "hanning-recursive",
    "five-point-weighted",
    "five-point-triple",
    "moving-average",
)
DRIVERS = ("adxl345", "adxl367", "mma845x")
_WATCHES = [Case(name, motion="", modules=("rhythm", "pedometer", name)) for name in DRIVERS]
_PRODUCT = Case(
    "product",
    motion="",
    modules=("rhythm", "pedometer", "adxl345", "history", "storage"),
    stack_of="^step$",
)
FEEDING = replace(_PRODUCT, name="product-feeding", file="product", stack_of="drain_into")
MOST_FEEDING_STACK = 1024
_PRODUCTS = [_PRODUCT, FEEDING, replace(_PRODUCT, name="product-least")]

DETECTORS = _on_each_core(
    [replace(case, numeric=number) for case in _RHYTHM + _PUBLISHED for number in ("f32", "fixed")]
)
DETAILS = DETECTORS + _on_each_core(
    [*_on(("still",), _RHYTHM), *_on(("wrist", "still"), [_RHYTHM_MG, *_README])]
    + [*map(Case, SMOOTHERS), *_WATCHES]
)
DETAILS += _PRODUCTS
REAL_DAY = _on(tuple(HOURS), _README)
HEADLINE = REAL_DAY + _on((STEADY_WALK,), _README)
EACH_CHANGE = HEADLINE + _on(("wrist", "still"), _README) + _PUBLISHED + _WATCHES + _PRODUCTS
ALL = DETAILS + REAL_DAY + _on_each_core(_on((STEADY_WALK,), [*_README, _RHYTHM_MG, _RHYTHM[0]]))
