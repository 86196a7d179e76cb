"""The watch example's day on each chip: what was done, and the current that it would take."""

import os
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from cost import Problem, cargo, corpus, recording
from cost.cases import Row

DAY_S = 86_400
LONGEST = str(2**32 - 1)
TIME_LIMIT_S = 600
# Each minute is led into by its own start, played backwards and not counted. So it begins with no
# jolt, and the watch is already asleep if the wrist is still.
LEAD_IN_S = 20
# The rate that each driver counts steps at. The firmware checks it.
SENSOR_HZ = {"ADXL345": 25, "ADXL367": 25, "MMA8451Q": 50, "MMA8452Q": 50}

# The assumptions. docs/evidence/cost.md gives their reasons.
RUNNING_UA_A_MHZ = 100
ASLEEP_UA = 1
CLOCK_MHZ = 16
CYCLES_AN_INSTRUCTION = 1.5
WAKE_UP_US = 20
TRANSACTION_US = 10
BYTE_US = {"I2C": 9 / 0.4, "SPI": 8 / 4}
SENSOR_UA = {"ADXL345": 40, "ADXL367": 0.89, "MMA8451Q": 14, "MMA8452Q": 14}

KEYS = ("chip", "bus", "mode", "latency")
COUNTS = ("instructions", "wake_ups", "transactions", "bytes")
CURRENTS = ("instructions_ua", "wake_ups_ua", "bus_ua", "sensor_ua", "total_ua")
COLUMNS = (*KEYS, *COUNTS, "steps", "asleep_s", *CURRENTS)

WATCHES = [
    dict(zip(KEYS, words, strict=True))
    for words in (
        ("ADXL345", "I2C", "sleep", "usual"),
        ("ADXL367", "I2C", "awake", "usual"),
        ("ADXL367", "I2C", "sleep", "usual"),
        ("ADXL367", "SPI", "sleep", "longest"),
        ("MMA8451Q", "I2C", "sleep", "usual"),
        ("MMA8452Q", "I2C", "sleep", "usual"),
    )
]


def measure_all(folder: Path) -> list[Row]:
    if not shutil.which("qemu-system-arm"):
        raise Problem("qemu-system-arm is missing: apt-get install qemu-system-arm")
    if not folder.is_dir():
        print(
            f"cost: no corpus at {folder}: the wrist is simulated, and too still", file=sys.stderr
        )
        cargo.build_twins([], "fixed")
    firmware = cargo.build_day()
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(lambda watch: _measure(firmware, watch, folder), WATCHES))


def currents(row: Row) -> Row:
    instructions, wake_ups, transactions, size = (int(row[name]) for name in COUNTS)
    running_us = (
        instructions * CYCLES_AN_INSTRUCTION / CLOCK_MHZ,
        wake_ups * WAKE_UP_US,
        transactions * TRANSACTION_US + size * BYTE_US[row["bus"]],
    )
    parts = [RUNNING_UA_A_MHZ * CLOCK_MHZ * us / 1e6 / DAY_S for us in running_us]
    parts.append(SENSOR_UA[row["chip"]])
    parts.append(sum(parts) + ASLEEP_UA)
    return {name: f"{ua:.2f}" for name, ua in zip(CURRENTS, parts, strict=True)}


def _measure(firmware: Path, watch: Row, folder: Path) -> Row:
    hz = SENSOR_HZ[watch["chip"]]
    totals: Counter[str] = Counter()
    for kind, hours in corpus.HOURS.items():
        minutes = _minutes(folder, kind, hz)
        counts = _emulate(firmware, watch, minutes)
        # The saved steps include those of the lead-ins.
        counts["steps"] *= 60 / (60 + LEAD_IN_S)
        if kind == "walks" and not 80 <= (cadence := counts["steps"] / len(minutes)) <= 160:
            raise Problem(f"{watch} counted {cadence:.0f} steps a minute of walking")
        totals.update({name: round(n / len(minutes) * 60 * hours) for name, n in counts.items()})
    row = watch | {name: str(total) for name, total in totals.items()}
    return row | currents(row)


def _minutes(folder: Path, kind: str, hz: int) -> list[recording.Recording]:
    if folder.is_dir():
        return corpus.minutes(folder, kind, 1000 * hz)
    motion = "wrist" if kind in ("errands", "walks") else "still"
    return [cargo.simulate(motion, 1000 * hz).minute(0, hz, hz)]


def _emulate(firmware: Path, watch: Row, minutes: list[recording.Recording]) -> dict[str, float]:
    hz, latency = SENSOR_HZ[watch["chip"]], LONGEST if watch["latency"] == "longest" else "usual"
    words = (watch["chip"], watch["bus"], watch["mode"], latency, hz, LEAD_IN_S, len(minutes))
    semihosting = ",".join(["enable=on,target=native", *(f"arg={word}" for word in words)])
    command = ["qemu-system-arm", "-machine", "microbit", "-icount", "shift=8,sleep=off"]
    command += ["-global", "nrf51-soc.sram-size=32768"]
    command += ["-display", "none", "-monitor", "none", "-serial", "none"]
    command += ["-semihosting-config", semihosting, "-kernel", str(firmware)]
    with tempfile.TemporaryDirectory() as scratch:
        with Path(scratch, "motion").open("wb") as file:
            for samples in (minute.counts(1000) for minute in minutes):
                file.write(recording.as_bytes(samples[LEAD_IN_S * hz : 0 : -1] + samples))
        try:
            result = subprocess.run(
                command, cwd=scratch, input="", capture_output=True, text=True, timeout=TIME_LIMIT_S
            )
        except subprocess.TimeoutExpired as error:
            raise Problem(f"{watch} did not end in {TIME_LIMIT_S} s") from error
    if result.returncode:
        raise Problem(f"{watch} failed: {result.stderr.strip()}")
    return {name: int(count) for name, count in (f.split("=") for f in result.stdout.split())}
