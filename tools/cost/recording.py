"""Recordings in the corpus's format, as a sensor's raw counts."""

import csv
import math
from collections.abc import Iterable
from dataclasses import dataclass

from cost.cases import Case
from cost.problem import Problem

ACCEL_COLUMNS = ("ax_mg", "ay_mg", "az_mg")
GYRO_COLUMNS = ("gx_dps", "gy_dps", "gz_dps")


@dataclass(frozen=True)
class Recording:
    """Rows of X, Y and Z. `gyro_dps` is empty if there is no gyroscope."""

    accel_mg: list[list[float]]
    gyro_dps: list[list[float]]

    def counts(self, case: Case) -> list[list[int]]:
        """What the case's sensor would deliver, saturating at 16 bits."""
        rows = self.gyro_dps if case.gyroscope else self.accel_mg
        scale = case.scale if case.gyroscope else case.scale / 1000
        return [[round(max(-32768, min(32767, value * scale))) for value in row] for row in rows]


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
