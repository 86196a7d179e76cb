"""The watch example's day on each chip: what was done, and the current that it would take."""

import os
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from cost import cargo
from cost.measure import Row
from cost.problem import Problem

DAY_S = 86_400
LONGEST = str(2**32 - 1)
TIME_LIMIT_S = 1800

# The assumptions. docs/cost.md gives their reasons.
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


@dataclass(frozen=True)
class Life:
    chip: str
    bus: str = "I2C"
    mode: str = "sleep"
    latency: str = "usual"


ALL = [
    Life("ADXL345", mode="awake"),
    Life("ADXL345"),
    Life("ADXL345", latency="longest"),
    Life("ADXL345", "SPI", latency="longest"),
    Life("ADXL367", mode="awake"),
    Life("ADXL367", mode="awake", latency="longest"),
    Life("ADXL367"),
    Life("ADXL367", latency="longest"),
    Life("ADXL367", "SPI", latency="longest"),
    Life("MMA8451Q", mode="awake"),
    Life("MMA8451Q"),
    Life("MMA8451Q", latency="longest"),
    Life("MMA8452Q", mode="awake"),
    Life("MMA8452Q"),
]
# One for each driver. A day awake takes ten times as long to emulate.
BUDGETED = [Life("ADXL345"), Life("ADXL367", latency="longest"), Life("MMA8451Q")]


def measure_all(lives: list[Life]) -> list[Row]:
    if not shutil.which("qemu-system-arm"):
        raise Problem("qemu-system-arm is missing: apt-get install qemu-system-arm")
    firmware = str(cargo.build_day())
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(lambda life: _measure(firmware, life), lives))


def _measure(firmware: str, life: Life) -> Row:
    counts = _emulate(firmware, life)
    steps, truth = counts["steps"], counts.pop("true_steps")
    # The late loop overruns a short FIFO: an MMA845x never sees 3.5 % of the day's steps, at worst.
    if not 0.96 * truth <= steps <= 1.002 * truth:
        raise Problem(f"{life} counted {steps} steps of {truth}")
    currents = {name: f"{ua:.2f}" for name, ua in _currents(life, counts).items()}
    return vars(life) | {name: str(count) for name, count in counts.items()} | currents


def _emulate(firmware: str, life: Life) -> dict[str, int]:
    words = (life.chip, life.bus, life.mode, LONGEST if life.latency == "longest" else "usual")
    semihosting = ",".join(["enable=on,target=native", *(f"arg={word}" for word in words)])
    command = ["qemu-system-arm", "-machine", "microbit", "-icount", "shift=8,sleep=off"]
    command += ["-display", "none", "-monitor", "none", "-serial", "none"]
    command += ["-semihosting-config", semihosting, "-kernel", firmware]
    try:
        result = subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=TIME_LIMIT_S
        )
    except subprocess.TimeoutExpired as error:
        raise Problem(f"{life} did not end in {TIME_LIMIT_S} s") from error
    if result.returncode:
        raise Problem(f"{life} failed: {result.stderr.strip()}")
    return {name: int(count) for name, count in (f.split("=") for f in result.stdout.split())}


def _currents(life: Life, counts: dict[str, int]) -> dict[str, float]:
    running_us = {
        "instructions_ua": counts["instructions"] * CYCLES_AN_INSTRUCTION / CLOCK_MHZ,
        "wake_ups_ua": counts["wake_ups"] * WAKE_UP_US,
        "bus_ua": counts["transactions"] * TRANSACTION_US + counts["bytes"] * BYTE_US[life.bus],
    }
    running_ua = RUNNING_UA_A_MHZ * CLOCK_MHZ
    currents = {name: running_ua * us / 1e6 / DAY_S for name, us in running_us.items()}
    currents["sensor_ua"] = SENSOR_UA[life.chip]
    return currents | {"total_ua": sum(currents.values()) + ASLEEP_UA}
