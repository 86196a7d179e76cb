"""The command line."""

import argparse
import math
import re
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

from cost import Problem, budget, cases, corpus, day, linkage, recording, tables
from cost.cargo import ROOT
from cost.cases import Case
from cost.measure import measure

USUAL_CORPUS = ROOT.parent / "shared/corpus"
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
        usage="tools/cost/run [--details] [RECORDING.csv RATE]\n"
        "       tools/cost/run [--corpus CORPUS] [--profile | --day | --check [full] | --record]",
        description="Prints each detector's instructions, flash and RAM on Cortex-M0 and M4F, as "
        "CSV. With no recording, each takes a simulated walk at its own rate.",
    )
    add = parser.add_argument
    add("recording", nargs="?", metavar="RECORDING.csv", help="ax_mg,ay_mg,az_mg[,gx_dps,...]")
    add("rate", nargs="?", metavar="RATE", type=millihertz, help="its sample rate in Hz")
    add("--corpus", type=Path, help="where the real day's recordings are; alone, prints its cost")
    add = parser.add_mutually_exclusive_group().add_argument
    add("--details", action="store_true", help="add stack, rest, pedometer, smoothers, products")
    add("--profile", action="store_true", help="the real day's instructions by function")
    add("--day", action="store_true", help="a watch's whole day on each chip, and its current")
    add(
        "--check",
        nargs="?",
        const="quick",
        choices=("quick", "full"),
        help="fail on a changed figure, a stale table or unused code",
    )
    add(
        "--record",
        action="store_true",
        help="write the budgets, and from them the tables and picture",
    )
    options = parser.parse_args()
    has_own_input = options.profile or options.day or options.check or options.record
    if options.recording is not None and (has_own_input or options.corpus):
        parser.error("a recording goes with no option but --details")
    if options.corpus and options.details:
        parser.error("--details does not read the corpus")
    if options.corpus and not options.corpus.is_dir():
        parser.error(f"{options.corpus} is not a folder")
    if options.recording is not None and options.rate is None:
        parser.error("a recording needs its RATE in Hz")
    return options


def fit_to_recording(chosen: list[Case], rate: int, has_gyro: bool) -> list[Case]:
    if not has_gyro:
        print("cost: the recording has no gyroscope: no rows for gyro, gyro-net", file=sys.stderr)
    usable = (c for c in chosen if c.motion != "still" and (has_gyro or not c.gyroscope))
    fitted = (replace(c, millihertz=rate, file="", motion=c.motion and "recording") for c in usable)
    return list(dict.fromkeys(fitted))


def possible(chosen: list[Case], folder: Path) -> list[Case]:
    if folder.is_dir():
        return chosen
    print(f"cost: no corpus at {folder}: the figures on real motion are skipped", file=sys.stderr)
    return [case for case in chosen if not case.needs_corpus]


def print_probes(options: argparse.Namespace, folder: Path) -> None:
    chosen, samples = cases.DETAILS if options.details else cases.DETECTORS, None
    if options.recording is not None:
        samples = recording.read(options.recording)
        chosen = fit_to_recording(chosen, options.rate, bool(samples.gyro_dps))
    rows = (result.row for result in measure(chosen, folder, samples))
    budget.write_csv(sys.stdout, DETAILED_COLUMNS if options.details else COLUMNS, rows)


def print_profile(folder: Path) -> None:
    """Instructions a second at 12.5 Hz, and bytes of code, for each function that ran."""
    results = measure([case for case in cases.HEADLINE if case.millihertz == cases.SLOW], folder)
    by_kind = {result.case.motion: result for result in results}
    sizes = dict(results[0].image.functions.values())

    def figures(name: str) -> list[float]:
        rates = {kind: r.profile[name] / len(r.costs) * 12.5 for kind, r in by_kind.items()}
        return [corpus.over_a_day(rates.__getitem__), *rates.values(), sizes[name]]

    names = sorted({name for r in results for name in r.profile}, key=figures, reverse=True)
    plain = subprocess.check_output(["c++filt", *names], text=True).splitlines()
    print(*(f"{head:>11}" for head in ("day", *by_kind, "bytes")), " function")
    for name, label in zip(names, plain, strict=True):
        label = re.sub(r"::h[0-9a-f]{16}|\[[0-9a-f]+\]|pedometry::", "", label)
        print(*(f"{figure:11,.0f}" for figure in figures(name)), "", label)


def check(folder: Path, is_full: bool) -> None:
    results = measure(possible(cases.ALL if is_full else cases.EACH_CHANGE, folder), folder)
    days = day.measure_all(folder) if is_full and folder.is_dir() else []
    faults = list(linkage.unused_code(results))
    faults += budget.PROBES.departures([result.row for result in results])
    if any(r.case == cases.FEEDING and r.stack_bytes >= cases.MOST_FEEDING_STACK for r in results):
        faults.append(f"feeding takes {cases.MOST_FEEDING_STACK} B of stack or more")
    faults += budget.DAYS.departures(days)
    stale = tables.refreshed(budget.PROBES.read(), budget.DAYS.read())
    faults += (f"{page} does not show the budget's figures" for page, _ in stale)
    if faults:
        heading = "the check failed (see docs/evidence/cost.md)"
        raise Problem("\n  ".join([heading, *dict.fromkeys(faults)]))
    print(f"{len(results) + len(days)} rows within budget; no stale table or unused code")


def record(folder: Path) -> None:
    rows = [result.row for result in measure(possible(cases.ALL, folder), folder)]
    budget.PROBES.record(rows, [case.key for case in cases.ALL])
    if folder.is_dir():
        budget.DAYS.record(day.measure_all(folder), day.WATCHES)
    for page, text in tables.refreshed(budget.PROBES.read(), budget.DAYS.read()):
        (ROOT / page).write_text(text)


def main() -> None:
    options = parse_arguments()
    folder = options.corpus or USUAL_CORPUS
    print("cost: building the firmwares, which takes minutes the first time", file=sys.stderr)
    if options.check:
        check(folder, options.check == "full")
    elif options.record:
        record(folder)
    elif options.day:
        budget.write_csv(sys.stdout, day.COLUMNS, day.measure_all(folder))
    elif options.profile:
        print_profile(folder)
    elif options.corpus:
        rows = [result.row for result in measure(cases.HEADLINE, folder)]
        print(tables.by_kind(tables.Figures(rows)), end="")
    else:
        print_probes(options, folder)


if __name__ == "__main__":
    try:
        main()
    except Problem as problem:
        sys.exit(f"cost: {problem}")
