"""A model as a flat table of integers, and as the Rust that the crate compiles."""

import re
from functools import cache
from itertools import islice
from typing import Literal

import numpy as np

from .. import bridge
from ..signals import Array

SHIPPED = bridge.ROOT / "src" / "detect" / "rhythm" / "weights.rs"
LAYERS = ("screen", "glance", "judge", "verdict")


@cache
def shapes() -> dict[str, tuple[int, int]]:
    """The rows and columns of each part of a table. A unit's row ends with its bias.

    The table holds a layer column by column.
    """
    layers = np.zeros((len(LAYERS), 2), np.uintp)
    features = bridge.call("rhythm_shapes", layers)
    sizes = [(units, inputs + 1) for inputs, units in layers.tolist()]
    return {"scales": (features, 2), **dict(zip(LAYERS, sizes, strict=True)), "stickiness": (1, 1)}


def empty() -> Array:
    return np.zeros(sum(rows * columns for rows, columns in shapes().values()), np.int16)


def order(name: str) -> Literal["C", "F"]:
    return "F" if name in LAYERS else "C"


def parts(table: Array) -> dict[str, Array]:
    """Views of the table."""
    ends = np.cumsum([rows * columns for rows, columns in shapes().values()])
    pieces = zip(shapes().items(), np.split(table, ends[:-1]), strict=True)
    return {name: piece.reshape(shape, order=order(name)) for (name, shape), piece in pieces}


def as_rust(tables: dict[str, Array]) -> str:
    lines = ["//! Written by `tools/train rhythm`.", ""]
    lines += ["use super::layer::Layer;", "use super::network::Model;"]
    for placement, table in tables.items():
        model = {name: part.tolist() for name, part in parts(table).items()}
        lines += ["", f"pub(super) static {placement.upper()}: Model = Model {{"]
        lines += [f"    scales: {model['scales']},"]
        for name in LAYERS:
            units = (f"        ({row[:-1]}, {row[-1]})," for row in model[name])
            lines += [f"    {name}: Layer::new(&[", *units, "    ]),"]
        lines += [f"    stickiness: {model['stickiness'][0][0]},", "};"]
    return "\n".join(lines) + "\n"


def shipped() -> dict[str, Array]:
    models = re.findall(r"static (\w+): Model = (.*?)};", SHIPPED.read_text(), re.DOTALL)
    tables = {name.lower(): empty() for name, _ in models}
    for name, text in models:
        numbers = map(int, re.findall(r"-?\d+", text))
        for part in parts(tables[name.lower()]).values():
            part.flat[:] = list(islice(numbers, part.size))
    return tables
