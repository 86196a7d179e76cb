"""Measures the C beside Rust, holds it to its targets, and checks or writes the README's table."""

import argparse
import re
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate
from pathlib import Path

from cost import Problem, budget, cargo, corpus, image
from cost.emulator import Emulator, calibrate
from cost.image import Image
from cost.recording import Recording

README = cargo.ROOT / "ports" / "c" / "README.md"
TABLE = re.compile(r"(?<=<!-- table port -->\n).*?(?=<!-- end -->)", re.DOTALL)
NUMBER = re.compile(r"\d[\d,.]*")
M0 = "arm-none-eabi-gcc -mthumb -mcpu=cortex-m0 --specs=nano.specs -Wl,-Ttext=0,-Tbss=0x20000000"
UNO = "avr-gcc -mmcu=atmega328p"


@dataclass
class Row:
    name: str
    c: float
    rust: float | None = None
    # The target: what the C may take at most.
    most: float | None = None

    def __str__(self) -> str:
        figures = (self.c, self.rust, self.most)
        cells = ("" if figure is None else f"{figure:,.0f}" for figure in figures)
        return f"| {' | '.join([self.name, *cells])} |\n"


def build_c(compiler: str, core: str) -> Image:
    """The probe, with all that it needs of the compiler's libraries and no start-up code."""
    elf = cargo.TARGET / f"port-{core}.elf"
    command = [*compiler.split(), "-std=c99", "-Os", "-ffunction-sections", "-fdata-sections"]
    command += ["-nostartfiles", "-Wl,--gc-sections,-e,start,-u,step,-u,use_the_rest"]
    command += ["-Iports/c/src", "tools/port/probe.c", "ports/c/src/pedometry_rhythm.c"]
    subprocess.run([*command, "-o", str(elf)], cwd=cargo.ROOT, check=True)
    built = image.load(elf, core)
    if {"rhythm_body", "rhythm_leg"} & built.symbols.keys():
        raise Problem(f"firmware for the wrist links other weights on the {core}")
    return built


def play(c: Image, rust: Image, millihertz: int, clips: list[Recording]) -> list[Row]:
    """The mean instructions of a sample, the most, and the stack."""
    costs: tuple[list[int], list[int]] = [], []
    stacks = [0, 0]
    for clip in clips:
        samples, results = clip.counts(1000), []
        for side, firmware in enumerate((c, rust)):
            emulator, state = Emulator(firmware), firmware.symbols["STATE"]
            if firmware is c:
                emulator.call("start", millihertz)
            calls = [emulator.call("step", state, *axes) for axes in samples]
            results.append([result for result, _ in calls])
            costs[side].extend(cost for _, cost in calls)
            stacks[side] = max(stacks[side], emulator.peak_stack())
        if results[0] != list(accumulate(results[1])):
            raise Problem("the C and Rust count differently on the Cortex-M0")
    return [
        Row("mean", *(sum(each) / len(each) for each in costs)),
        Row("Cortex-M0: instructions of the slowest sample", *map(max, costs)),
        Row("Cortex-M0: stack, bytes", *stacks),
    ]


def m0_rows(folder: Path) -> Iterator[Row]:
    cargo.build_counter()
    calibrate("m0")
    c = build_c(M0, "m0")
    peaks: list[list[Row]] = []
    for millihertz in (12_500, 25_000):
        probes = cargo.build_probes({"rhythm-mg", "empty"}, "m0", "fixed", millihertz)
        rust, empty = probes["rhythm-mg"], probes["empty"]
        if millihertz == 12_500:
            flash, ram = rust.flash_bytes - empty.flash_bytes, rust.ram_bytes - empty.ram_bytes
            yield Row("Cortex-M0: flash, bytes", c.flash_bytes, flash, 7000)
            yield Row("Cortex-M0: RAM, bytes", c.ram_bytes, ram, 400)
        if not folder.is_dir():
            print(f"no corpus at {folder}: the figures on real motion are skipped")
            return
        c_day = rust_day = 0.0
        for kind, hours in corpus.HOURS.items():
            mean, *peak = play(c, rust, millihertz, corpus.minutes(folder, kind, millihertz))
            share = hours / 24 * millihertz / 1000
            c_day, rust_day = c_day + share * mean.c, rust_day + share * (mean.rust or 0)
            peaks.append(peak)
        name = f"Cortex-M0: instructions a second over a day, at {millihertz / 1000:g} Hz"
        yield Row(name, c_day, rust_day, 1.5 * rust_day)
    for rows in zip(*peaks, strict=True):
        yield Row(rows[0].name, max(row.c for row in rows), max(row.rust or 0 for row in rows))


def uno_rows(played: str) -> Iterator[Row]:
    def most(figure: str) -> int:
        return max(map(int, re.findall(rf"{figure}=(\d+)", played)))

    uno = build_c(UNO, "uno")
    yield Row("Uno: flash, bytes", uno.flash_bytes)
    yield Row("Uno: RAM, bytes", uno.ram_bytes, most=499)
    yield Row("Uno: the slowest sample, µs", most("slowest_us"), most=40_000)
    yield Row("Uno: stack of the whole test sketch, bytes", most("stack_bytes"))


def is_written(row: Row, table: str) -> bool:
    """Whether the table has the row, to within the drift from one compiler to the next."""
    written = table.partition(f"| {row.name} |")[2].partition("\n")[0]
    old = [float(number.replace(",", "")) for number in NUMBER.findall(written)]
    new = [figure for figure in (row.c, row.rust, row.most) if figure is not None]
    pairs = zip(old, new, strict=True)
    return len(old) == len(new) and all(abs(a - b) <= a * budget.MARGIN for a, b in pairs)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("played", type=Path, help="what Player.ino printed in simavr")
    parser.add_argument("--record", action="store_true")
    options = parser.parse_args()
    if options.record and not options.corpus.is_dir():
        raise Problem(f"the table needs the corpus at {options.corpus}")

    rows = [*m0_rows(options.corpus), *uno_rows(options.played.read_text())]
    table = "| | C | Rust | The C's limit |\n|---|--:|--:|--:|\n" + "".join(map(str, rows))
    print(table, end="")
    if missed := [row.name for row in rows if row.most is not None and row.c > row.most]:
        raise Problem(f"over the limit: {'; '.join(missed)}")
    page = README.read_text()
    if options.record:
        README.write_text(TABLE.sub(table, page))
    elif not all(is_written(row, "".join(TABLE.findall(page))) for row in rows):
        raise Problem("the table in ports/c/README.md is stale: run tools/port/check record")


if __name__ == "__main__":
    try:
        main()
    except Problem as problem:
        sys.exit(f"benchmark: {problem}")
