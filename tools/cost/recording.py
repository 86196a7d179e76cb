"""Recordings in the corpus's format, as a sensor's raw counts."""

import csv
import math
import struct
from collections.abc import Iterable
from dataclasses import dataclass

from cost import Problem

ACCEL_COLUMNS = ("ax_mg", "ay_mg", "az_mg")
GYRO_COLUMNS = ("gx_dps", "gy_dps", "gz_dps")

Counts = list[list[int]]


@dataclass(frozen=True)
class Recording:
    """Rows of X, Y and Z. `gyro_dps` is empty if there is no gyroscope."""

    accel_mg: list[list[float]]
    gyro_dps: list[list[float]]

    def minute(self, start_s: float, own_hz: float, hz: float) -> "Recording":
        """A minute of the accelerometer at `hz`, by linear interpolation."""

        def at(position: float) -> list[float]:
            index, part = int(position), position % 1
            pair = self.accel_mg[index : index + 2]
            return [a + (b - a) * part for a, b in zip(pair[0], pair[-1], strict=True)]

        if round((start_s + 60) * own_hz) > len(self.accel_mg):
            raise Problem("a recording is shorter than minutes.csv says")
        return Recording([at((start_s + n / hz) * own_hz) for n in range(round(60 * hz))], [])

    def counts(self, per_unit: int, gyroscope: bool = False) -> Counts:
        """What a sensor would deliver at so many counts a g or a degree a second, in 16 bits."""
        rows = self.gyro_dps if gyroscope else self.accel_mg
        scale = per_unit if gyroscope else per_unit / 1000
        return [[round(max(-32768, min(32767, value * scale))) for value in row] for row in rows]


def as_bytes(samples: Counts) -> bytes:
    return b"".join(struct.pack("<3h", *axes) for axes in samples)


def read(path: str) -> Recording:
    try:
        with open(path, encoding="utf-8-sig", newline="") as file:
            return parse(path, file)
    except OSError as error:
        raise Problem(f"{path}: {error.strerror}") from error
    except (UnicodeDecodeError, csv.Error) as error:
        raise Problem(f"{path}: not a UTF-8 CSV file") from error


def parse(name: str, lines: Iterable[str]) -> Recording:
    reader = csv.DictReader(lines)
    header = reader.fieldnames = [column.strip() for column in reader.fieldnames or ()]
    has_gyro = any(column in header for column in GYRO_COLUMNS)
    needed = ACCEL_COLUMNS + GYRO_COLUMNS if has_gyro else ACCEL_COLUMNS
    if missing := [column for column in needed if column not in header]:
        raise Problem(f"{name}: the header has no {', '.join(missing)}")

    def number(row: dict[str, str], column: str) -> float:
        text = row[column] or ""
        try:
            if math.isfinite(value := float(text)):
                return value
        except ValueError:
            pass
        raise Problem(f"{name}, line {reader.line_num}: {column} is {text!r}, not a number")

    rows = [[number(row, column) for column in needed] for row in reader]
    if not rows:
        raise Problem(f"{name}: no samples")
    return Recording([row[:3] for row in rows], [row[3:] for row in rows if has_gyro])
