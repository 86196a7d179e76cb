"""The tables and the picture of cost in the README and the manual, written from rows of figures."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from cost import Problem, day, picture
from cost.budget import PROBES
from cost.cargo import ROOT
from cost.cases import CORES, DETECTORS, DRIVERS, SMOOTHERS, Row
from cost.corpus import HOURS, STEADY_WALK, over_a_day

KINDS = ("Night", "Desk, driving, rest", "Hand work", "Errands", "Walks")
RATES = ("12.5", "25")
PICTURE = "docs/pictures/current.svg"

# Reference figures, which this tool does not reproduce. docs/evidence/cost.md has their method.
ESPRUINO = "Espruino, 12.5 Hz"
ESPRUINO_BY_KIND = dict(zip(HOURS, (7161, 7238, 7334, 7335, 7364), strict=True))
ESPRUINO_DAY = 7235
# On the steady walk: instructions a second on the M0 and the M4F, and bytes of flash and RAM.
PEERS = {
    ESPRUINO: (6907, 3420, 1255, 32),
    "Oxford C, 12.5 Hz": (57365, 13946, 2244, 744),
    "Pebble, 25 Hz": (208926, 52783, 6416, 1708),
}

Cell = str | float


@dataclass(frozen=True)
class Figures:
    rows: list[Row]

    def get(self, column: str, detector: str, **keys: str) -> float:
        keys = {"detector": detector, "core": "m0", "numeric": "fixed"} | keys
        for row in self.rows:
            if keys.items() <= row.items():
                return float(row[column])
        raise Problem(f"{' '.join(keys.values())} has no budget: run tools/cost/run --record")

    def a_second(self, detector: str, rate: str, motion: str, core: str = "m0") -> float:
        mean = self.get("instr_per_sample", detector, rate_hz=rate, input=motion, core=core)
        return mean * float(rate)

    def a_day(self, rate: str) -> float:
        return over_a_day(lambda kind: self.a_second("pedometer", rate, kind))

    def sizes(self, detector: str) -> list[float]:
        return [self.get("flash_bytes", detector), self.get("ram_bytes", detector)]


def markdown(heads: Sequence[str], rows: Iterable[Sequence[Cell]]) -> str:
    def line(cells: Sequence[Cell]) -> str:
        return f"| {' | '.join(c if isinstance(c, str) else f'{c:,.0f}' for c in cells)} |\n"

    return line(heads) + "|---|" + "--:|" * (len(heads) - 1) + "\n" + "".join(map(line, rows))


def _headline(figures: Figures) -> str:
    rows: list[list[Cell]] = [
        [f"`Pedometer`, {rate} Hz", figures.a_day(rate), *figures.sizes("pedometer")]
        for rate in RATES
    ]
    _, _, *sizes = PEERS[ESPRUINO]
    rows.append([ESPRUINO, ESPRUINO_DAY, *sizes])
    return markdown(["", "Instructions a second", "Flash, bytes", "RAM, bytes"], rows)


def by_kind(figures: Figures) -> str:
    rows: list[list[Cell]] = [["Hours", *(f"{h:g}" for h in HOURS.values()), "24", "", "", ""]]
    for rate in RATES:
        *kinds, walk = (figures.a_second("pedometer", rate, m) for m in (*HOURS, STEADY_WALK))
        whole = f"**{figures.a_day(rate):,.0f}**"
        rows.append([f"`Pedometer`, {rate} Hz", *kinds, whole, walk, *figures.sizes("pedometer")])
    walk, _, *sizes = PEERS[ESPRUINO]
    rows.append([ESPRUINO, *ESPRUINO_BY_KIND.values(), f"**{ESPRUINO_DAY:,}**", walk, *sizes])
    return markdown(["", *KINDS, "**The day**", "A steady walk", "Flash, B", "RAM, B"], rows)


def _peers(figures: Figures) -> str:
    rows: list[list[Cell]] = []
    for label, name, rate in (
        ("`Pedometer`", "pedometer", "12.5"),
        ("`Pedometer`", "pedometer", "25"),
        ("`Rhythm` alone", "rhythm-mg", "12.5"),
        ("`Rhythm` alone, 1024 counts per g", "rhythm", "12.5"),
    ):
        speeds = (figures.a_second(name, rate, STEADY_WALK, core) for core in CORES)
        rows.append([f"{label}, {rate} Hz", *speeds, *figures.sizes(name)])
    rows += ([peer, *cells] for peer, cells in PEERS.items())
    return markdown(["", "M0, a second", "M4F, a second", "M0 flash, B", "Static RAM, B"], rows)


def _samples(figures: Figures) -> str:
    columns = ("instr_per_sample", "worst_instr", "stack_bytes")
    rows: list[list[Cell]] = []
    for rate in RATES:
        for label, motion in (("Simulated rest", "still"), ("Hand work", "hands")):
            cells = (figures.get(c, "pedometer", rate_hz=rate, input=motion) for c in columns)
            rows.append([f"{label}, {rate} Hz", *cells])
    return markdown(["", "Mean", "Worst", "Stack, B"], rows)


def _detectors(figures: Figures, core: str) -> str:
    rows = []
    for case in (case for case in DETECTORS if (case.core, case.numeric) == (core, "fixed")):
        pairs = (
            " / ".join(
                f"{figures.get(column, **case.key | {'numeric': numeric}):,.0f}"
                for numeric in ("fixed", "f32")
            )
            for column in PROBES.figures
        )
        rows.append([f"`{case.name}`", case.key["rate_hz"], *pairs])
    return markdown(["Detector", "Hz", "Mean", "Worst", "Flash, B", "RAM, B", "Stack, B"], rows)


def _smoothers(figures: Figures) -> str:
    def row(name: str) -> list[Cell]:
        means = (figures.get("instr_per_sample", name, core=core) for core in CORES)
        return [f"`{name.title().replace('-', '')}`", *means, *figures.sizes(name)]

    return markdown(["Smoother", "M0", "M4F", "M0 flash, B", "RAM, B"], map(row, SMOOTHERS))


def _drivers(figures: Figures) -> str:
    def row(name: str) -> list[Cell]:
        return [
            f"`{name.capitalize()}`",
            figures.get("flash_bytes", name, core="m4"),
            *figures.sizes(name),
        ]

    return markdown(["Driver", "M4F flash, B", "M0 flash, B", "RAM, B"], map(row, DRIVERS))


def _products(figures: Figures) -> str:
    def row(label: str, name: str, feeding: Cell) -> list[Cell]:
        return [label, figures.get("flash_bytes", name), figures.get("stack_bytes", name), feeding]

    rows = [
        row("The minimal product", "product-least", ""),
        row("The watch example", "product", figures.get("stack_bytes", "product-feeding")),
    ]
    return markdown(["", "Flash, B", "Deepest stack, B", "Stack for feeding, B"], rows)


def _watch(row: Row) -> str:
    notes = {"awake": ", never asleep", "longest": ", longest latency"}
    how = notes.get(row["mode"], "") + notes.get(row["latency"], "")
    return f"{row['chip']} on {row['bus'].replace('2', '²')}{how}"


def _activity(days: list[Row]) -> str:
    def row(counts: Row) -> list[Cell]:
        instructions, *others = (int(counts[name]) / 1000 for name in day.COUNTS)
        asleep = f"{100 * int(counts['asleep_s']) / day.DAY_S:.0f} %"
        return [_watch(counts), asleep, instructions / 1000, *others]

    heads = (f"{name}, thousands" for name in ("Wake-ups", "Transactions", "Bytes"))
    return markdown(["", "Asleep", "Instructions, millions", *heads], map(row, days))


def _currents(days: list[Row]) -> str:
    rows = ([_watch(row), *day.currents(row).values()] for row in days)
    return markdown(["µA", "Instructions", "Wake-ups", "Bus", "Sensor", "In all"], rows)


def _picture(days: list[Row]) -> str:
    return picture.currents({_watch(row): day.currents(row) for row in days})


def _pages(probes: list[Row], days: list[Row]) -> dict[str, dict[str, str]]:
    figures = Figures(probes)
    return {
        "README.md": {"cost-day": _headline(figures)},
        "docs/evidence/cost.md": {
            "cost-kinds": by_kind(figures),
            "cost-samples": _samples(figures),
            "cost-peers": _peers(figures),
            **{f"cost-{core}": _detectors(figures, core) for core in CORES},
            "cost-smoothers": _smoothers(figures),
            "cost-drivers": _drivers(figures),
            "cost-products": _products(figures),
            "cost-activity": _activity(days),
            "cost-currents": _currents(days),
        },
    }


def refreshed(probes: list[Row], days: list[Row]) -> Iterator[tuple[str, str]]:
    """The path and the right text of each page with a stale table, and of a stale picture."""
    for page, tables in _pages(probes, days).items():
        old = new = (ROOT / page).read_text()
        for name, table in tables.items():
            found = re.search(rf"<!-- table {name} -->\n(.*?)<!-- end -->", new, re.DOTALL)
            if not found:
                raise Problem(f"{page} has no place for the table {name}")
            new = new[: found.start(1)] + table + new[found.end(1) :]
        if new != old:
            yield page, new
    svg = _picture(days)
    if not (ROOT / PICTURE).exists() or (ROOT / PICTURE).read_text() != svg:
        yield PICTURE, svg
