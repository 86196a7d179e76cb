"""The command line."""

import argparse
import csv
import math
import sys
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from itertools import product
from typing import TextIO

from cost import budget, cargo, day, linkage, recording
from cost.cases import CORES, DETECTORS, OTHERS, Case
from cost.measure import Row, calibrate, measure
from cost.problem import Problem

COLUMNS = (
    "detector",
    "numeric",
    "core",
    "rate_hz",
    "instr_per_sample",
    "worst_instr",
    "flash_bytes",
    "ram_bytes",
)
DETAILED_COLUMNS = (*COLUMNS, "stack_bytes", "input")


def millihertz(text: str) -> int:
    try:
        hertz = float(text)
    except ValueError:
        hertz = math.nan
    if not 10 <= hertz <= 400:
        raise argparse.ArgumentTypeError(f"{text!r} is not a rate from 10 to 400 Hz")
    return round(hertz * 1000)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="cost",
        usage="tools/cost/run [--details] [RECORDING.csv RATE] | --day | --check | --record",
        description="Prints each detector's instructions, flash and RAM on Cortex-M0 and M4F, as "
        "CSV. With no recording, each takes a simulated walk at its own rate.",
    )
    add = parser.add_argument
    add("recording", nargs="?", metavar="RECORDING.csv", help="ax_mg,ay_mg,az_mg[,gx_dps,...]")
    add("rate", nargs="?", metavar="RATE", type=millihertz, help="its sample rate in Hz")
    add = parser.add_mutually_exclusive_group().add_argument
    add("--details", action="store_true", help="add stack, rest, pedometer, smoothers and drivers")
    add("--day", action="store_true", help="a watch's whole day on each chip, and its current")
    add("--check", action="store_true", help="fail on growth, floating point or unused code")
    add("--record", action="store_true", help="make today's figures the budget")
    options = parser.parse_args()
    if options.recording is not None and (options.day or options.check or options.record):
        parser.error("the day and the budgets are simulated, so give no recording")
    if options.recording is not None and options.rate is None:
        parser.error("a recording needs its RATE in Hz")
    return options


def fit_to_recording(cases: list[Case], rate: int, has_gyro: bool) -> list[Case]:
    if not has_gyro:
        print("cost: the recording has no gyroscope: no rows for gyro, gyro-net", file=sys.stderr)
    usable = (c for c in cases if c.motion != "still" and (has_gyro or not c.gyroscope))
    return list(dict.fromkeys(replace(case, millihertz=rate) for case in usable))


def measure_all(cases: list[Case], samples: recording.Recording | None) -> list[Row]:
    print("cost: building the firmwares, which takes minutes the first time", file=sys.stderr)
    cargo.build_host()
    for core in CORES:
        for binary in ("empty", "setup", "unused"):
            cargo.build_firmware(binary, core)
        calibrate(core)
    with ProcessPoolExecutor() as pool:
        try:
            jobs = []
            # Each firmware is measured while the next is built.
            for case, core in product(cases, CORES):
                cargo.build_firmware(case.binary, core)
                jobs.append(pool.submit(measure, case, core, samples))
            return [job.result() for job in jobs]
        finally:
            pool.shutdown(cancel_futures=True)


def write(file: TextIO, columns: tuple[str, ...], rows: list[Row]) -> None:
    writer = csv.DictWriter(file, columns, extrasaction="ignore", lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)


def check(cases: list[Case], rows: list[Row], days: list[Row]) -> None:
    faults = [*linkage.floating_point(cases), *linkage.unused_code(cases)]
    faults += [*budget.PROBES.overruns(rows), *budget.DAYS.overruns(days)]
    if faults:
        raise Problem("\n  ".join(["the check failed (see docs/cost.md)", *faults]))
    count = len(rows + days)
    print(f"{count} rows within budget; no floating point in fixed point; no unused code")


def main() -> None:
    options = parse_arguments()
    if options.day:
        print("cost: emulating each day, which takes minutes", file=sys.stderr)
        write(sys.stdout, day.COLUMNS, day.measure_all(day.ALL))
        return
    cases = DETECTORS + OTHERS if options.details or options.check or options.record else DETECTORS
    samples = None
    if options.recording is not None:
        samples = recording.read(options.recording)
        cases = fit_to_recording(cases, options.rate, bool(samples.gyro_dps))

    rows = measure_all(cases, samples)
    if options.check:
        check(cases, rows, day.measure_all(day.BUDGETED))
    elif options.record:
        with budget.PROBES.path.open("w", newline="") as file:
            write(file, DETAILED_COLUMNS, rows)
        days = day.measure_all(day.BUDGETED)
        with budget.DAYS.path.open("w", newline="") as file:
            write(file, (*day.KEYS, *day.COUNTS), days)
    else:
        write(sys.stdout, DETAILED_COLUMNS if options.details else COLUMNS, rows)


if __name__ == "__main__":
    try:
        main()
    except Problem as problem:
        sys.exit(f"cost: {problem}")
