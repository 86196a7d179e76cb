"""Builds and runs the cases, and gives each a row of figures."""

from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from itertools import repeat
from pathlib import Path

from cost import Problem, cargo, corpus, stack
from cost.cases import Case, Row
from cost.emulator import Emulator, calibrate
from cost.image import Image
from cost.recording import Recording


@dataclass
class Result:
    case: Case
    # The firmware, and the two that use nothing of the crate, built in the same way.
    image: Image
    empty: Image
    unused: Image
    # The instructions of each sample, and of each function over all samples.
    costs: list[int] = field(default_factory=list)
    profile: Counter[str] = field(default_factory=Counter)
    stack_bytes: int = 0

    @property
    def row(self) -> Row:
        row = self.case.key | {
            "flash_bytes": str(self.image.flash_bytes - self.empty.flash_bytes),
            "ram_bytes": str(self.image.ram_bytes - self.empty.ram_bytes),
        }
        if self.costs:
            row["instr_per_sample"] = f"{sum(self.costs) / len(self.costs):.1f}"
            row["worst_instr"] = str(max(self.costs))
        if self.stack_bytes:
            row["stack_bytes"] = str(self.stack_bytes)
        return row


def measure(cases: list[Case], folder: Path, recording: Recording | None = None) -> list[Result]:
    """Runs each case on `recording`, or else on its own motion. `folder` is the corpus."""
    cargo.build_counter()
    results: dict[Case, Result] = {}
    # The two numbers' programs have the same paths, so one is finished before the other is built.
    for numeric in sorted({case.numeric for case in cases}):
        group = [case for case in cases if case.numeric == numeric]
        cargo.build_twins({case.binary for case in group if case.motion}, numeric)
        built = _build(group, group[0].millihertz if recording else None)
        clips = [_clips(each.case, folder, recording) for each in built]
        with ProcessPoolExecutor() as pool:
            done = pool.map(_run, built, clips, repeat(recording is None))
            results |= {result.case: result for result in done}
    return [results[case] for case in cases]


def _build(cases: list[Case], millihertz: int | None) -> list[Result]:
    built = []
    for core in sorted({case.core for case in cases}):
        group = [case for case in cases if case.core == core]
        binaries = {"empty", "unused", *(case.binary for case in group)}
        images = cargo.build_probes(binaries, core, group[0].numeric, millihertz)
        calibrate(core)
        built += [Result(c, images[c.binary], images["empty"], images["unused"]) for c in group]
    return built


def _clips(case: Case, folder: Path, recording: Recording | None) -> list[Recording]:
    if not case.motion:
        return []
    if case.needs_corpus:
        return corpus.minutes(folder, case.motion, case.millihertz)
    return [recording or cargo.simulate(case.motion, case.millihertz)]


def _run(result: Result, clips: list[Recording], is_own_motion: bool) -> Result:
    """Each clip starts from the firmware's first state."""
    case = result.case
    if case.stack_of:
        result.stack_bytes = stack.deepest(cargo.elf(case.binary, case.core), case.stack_of)
    for clip in clips:
        samples = clip.counts(case.scale, case.gyroscope)
        expected = cargo.twin_sum(case.binary, case.millihertz, samples)
        if is_own_motion and case.motion in ("wrist", "leg") and expected == 0:
            raise Problem(f"{case.name} found nothing in the simulated walk")

        emulator, state = Emulator(result.image), result.image.symbols.get("STATE", 0)
        sums, costs = zip(*(emulator.call("step", state, *axes) for axes in samples), strict=True)
        if (total := sum(sums) % 2**32) != expected:
            raise Problem(f"{case.name} gave {total} on {case.core}, but {expected} on the host")
        result.costs += costs
        result.profile += emulator.profile()
        result.stack_bytes = max(result.stack_bytes, emulator.peak_stack())
    return result
