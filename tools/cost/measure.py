"""One case on one core, as a row of figures."""

from cost import cargo
from cost.cases import Case
from cost.emulator import RAM, Emulator
from cost.image import load
from cost.problem import Problem
from cost.recording import Recording

Row = dict[str, str]

# The rate in every firmware's `const`.
BUILT_MILLIHERTZ = 25_000


def calibrate(core: str) -> None:
    emulator = Emulator(load("setup", core))
    for turns in (1, 1000):
        _, counted = emulator.call("known_loop", turns)
        if counted != (known := 5 * turns + 2):
            raise Problem(f"{core}: a loop of {known} instructions was counted as {counted}")


def measure(case: Case, core: str, recording: Recording | None) -> Row:
    """Runs the case on `recording`, or else on its simulated motion."""
    image, empty = load(case.binary, core), load("empty", core)
    row = {
        "detector": case.name,
        "numeric": case.numeric,
        "core": core,
        "flash_bytes": str(image.flash_bytes - empty.flash_bytes),
        "ram_bytes": str(image.ram_bytes - empty.ram_bytes),
    }
    if case.motion is None:
        return row

    samples = (recording or cargo.simulate(case.motion, case.millihertz)).counts(case)
    expected = cargo.host_sum(case, samples)
    if recording is None and case.motion != "still" and expected == 0:
        raise Problem(f"{case.binary} found nothing in the simulated walk")

    emulator, state = Emulator(image), image.symbols.get("STATE", RAM)
    _set_rate(emulator, state, case, core)
    results, costs = zip(*(emulator.call("step", state, *axes) for axes in samples), strict=True)
    if (total := sum(results) % 2**32) != expected:
        raise Problem(f"{case.binary} gave {total} on {core}, but {expected} on the host")
    costs = costs[case.batch - 1 :: case.batch] or (0,)
    return row | {
        "rate_hz": f"{case.millihertz / 1000:g}",
        "instr_per_sample": f"{sum(costs) / len(costs) / case.batch:.1f}",
        "worst_instr": str(max(costs)),
        "stack_bytes": str(emulator.peak_stack()),
        "input": "recording" if recording else case.motion,
    }


def _set_rate(emulator: Emulator, state: int, case: Case, core: str) -> None:
    """Gives the firmware the state that its `const` would have at the case's rate.

    This saves a build for each rate. Only the bytes that depend on the rate are written, because
    pointers differ from one firmware to another.
    """
    built = _construct(case.binary, core, BUILT_MILLIHERTZ)
    wanted = _construct(case.binary, core, case.millihertz)
    for offset, (old, new) in enumerate(zip(built, wanted, strict=True)):
        if old != new:
            emulator.write(state + offset, bytes([new]))


def _construct(binary: str, core: str, millihertz: int) -> bytes:
    emulator = Emulator(load("setup", core))
    name, state = RAM + 1024, RAM + 2048
    emulator.write(name, binary.encode())
    size, _ = emulator.call("construct", name, len(binary), millihertz, state)
    if size == 0xFFFF_FFFF:
        raise Problem(f"{binary} cannot be set up for {millihertz / 1000:g} Hz")
    return emulator.read(state, size)
