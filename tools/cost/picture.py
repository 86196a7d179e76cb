"""Draws where a day's current goes, for each chip."""

import io

from cost import day
from cost.cases import Row

# Each part of the current: its column, its name and a colour that colour-blind readers can tell.
PARTS = (
    ("sensor_ua", "Sensor", "#BEBEBE"),
    ("bus_ua", "Bus", "#EBB45A"),
    ("instructions_ua", "Instructions", "#005AAA"),
    ("wake_ups_ua", "Wake-ups", "#AA3C8C"),
    ("asleep_ua", "Sleeping processor", "#8CC8AF"),
)
# A fixed salt gives the same file on every run, so that a stale one can be noticed.
STYLE = {"svg.hashsalt": "cost", "svg.fonttype": "none"}


def currents(watches: dict[str, Row]) -> str:
    """An SVG with a stacked bar for each watch, from its name and its `day.currents`."""
    # Here, because the import takes a second that only `--check` and `--record` need to spend.
    from matplotlib import style
    from matplotlib.figure import Figure

    rows = [row | {"asleep_ua": str(day.ASLEEP_UA)} for row in watches.values()]
    with style.context(["default", STYLE]):
        figure = Figure(figsize=(9, 3.2))
        axes = figure.add_axes((0.3, 0.15, 0.68, 0.72))
        ends = [0.0] * len(rows)
        for column, name, colour in PARTS:
            widths = [float(row[column]) for row in rows]
            bars = axes.barh(list(watches), widths, 0.65, ends, label=name, color=colour)
            ends = [end + width for end, width in zip(ends, widths, strict=True)]
        axes.bar_label(bars, [f"{float(row['total_ua']):.1f}" for row in rows], padding=4)
        axes.set_xlim(0, 1.1 * max(ends))
        axes.set_xlabel("Estimated mean current over a day, µA")
        axes.invert_yaxis()
        axes.spines[["top", "right"]].set_visible(False)
        figure.legend(loc="upper right", ncols=len(PARTS), frameon=False)
        svg = io.StringIO()
        figure.savefig(svg, format="svg", metadata={"Date": None, "Creator": None})
    return svg.getvalue()
