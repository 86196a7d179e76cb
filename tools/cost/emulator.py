"""Calls a firmware's functions in Unicorn, and counts their instructions."""

import ctypes
from collections import Counter

from unicorn import (
    UC_ARCH_ARM,
    UC_HOOK_BLOCK,
    UC_MODE_THUMB,
    UC_PROT_READ,
    UC_PROT_WRITE,
    arm_const,
)
from unicorn.unicorn_py3.unicorn import Uc, UcError, uclib

from cost import Problem
from cost.cargo import COUNTER
from cost.image import Image

# As in tools/qemu/memory.x.
FLASH, FLASH_BYTES = 0, 256 << 10
RAM, RAM_BYTES = 0x2000_0000, 16 << 10
STACK_TOP, STACK_BYTES = RAM + RAM_BYTES, 8 << 10
# A call ends when it returns here.
RETURN = FLASH + FLASH_BYTES - 4
PAINT = b"\xa5"
# Far beyond any sample, so that a panic or an endless loop is reported.
CALL_LIMIT = 5_000_000

MODELS = {"m0": arm_const.UC_CPU_ARM_CORTEX_M0, "m4": arm_const.UC_CPU_ARM_CORTEX_M4}
ARGUMENTS = (
    arm_const.UC_ARM_REG_R0,
    arm_const.UC_ARM_REG_R1,
    arm_const.UC_ARM_REG_R2,
    arm_const.UC_ARM_REG_R3,
)

# 5 × turns + 2 instructions, of both widths:
# push {r4, lr}; 1: bl 2f; subs r0, #1; bne 1b; pop {r4, pc}; 2: nop; bx lr
KNOWN_LOOP = bytes.fromhex("10b5 00f003f8 0138 fbd1 10bd c046 7047")


class _Counter(ctypes.Structure):
    """As `struct counter` in count.c."""

    _fields_ = [
        ("flash", ctypes.c_char_p),
        ("runs", ctypes.POINTER(ctypes.c_uint64)),
        ("stop", ctypes.c_void_p),
        ("instructions", ctypes.c_uint64),
        ("limit", ctypes.c_uint64),
    ]


class Emulator:
    def __init__(self, image: Image) -> None:
        self._image = image
        self._cpu = Uc(UC_ARCH_ARM, UC_MODE_THUMB, MODELS[image.core])
        self._cpu.mem_map(FLASH, FLASH_BYTES)
        self._cpu.mem_map(RAM, RAM_BYTES, UC_PROT_READ | UC_PROT_WRITE)
        for address, contents in image.sections.items():
            self._cpu.mem_write(address, contents)
        self._cpu.mem_write(STACK_TOP - STACK_BYTES, PAINT * STACK_BYTES)
        self._cpu.reg_write(arm_const.UC_ARM_REG_SP, STACK_TOP)

        flash = bytes(self._cpu.mem_read(FLASH, FLASH_BYTES))
        runs = (ctypes.c_uint64 * (FLASH_BYTES // 2))()
        stop = ctypes.cast(uclib.uc_emu_stop, ctypes.c_void_p)
        self._counter = _Counter(flash, runs, stop, 0, CALL_LIMIT)
        # The Python binding takes only hooks in Python, so this goes to the library itself.
        uclib.uc_hook_add(
            self._cpu._uch,
            ctypes.byref(ctypes.c_size_t()),
            UC_HOOK_BLOCK,
            ctypes.CDLL(str(COUNTER)).count_block,
            ctypes.byref(self._counter),
            ctypes.c_uint64(FLASH),
            ctypes.c_uint64(RETURN - 1),
        )

    def call(self, function: str, *arguments: int) -> tuple[int, int]:
        """The function's result, and its instructions from the first to the return."""
        for register, value in zip(ARGUMENTS, arguments, strict=False):
            self._cpu.reg_write(register, value & 0xFFFF_FFFF)
        self._cpu.reg_write(arm_const.UC_ARM_REG_LR, RETURN | 1)
        self._counter.instructions = 0
        try:
            self._cpu.emu_start(self._image.symbols[function] | 1, RETURN)
        except UcError as error:
            raise Problem(f"`{function}` faulted: {error}") from error
        if self._counter.instructions > CALL_LIMIT:
            raise Problem(f"`{function}` did not return")
        return self._cpu.reg_read(arm_const.UC_ARM_REG_R0), self._counter.instructions

    def peak_stack(self) -> int:
        """Bytes down to the deepest word that any call has written."""
        used = len(self._cpu.mem_read(STACK_TOP - STACK_BYTES, STACK_BYTES).lstrip(PAINT))
        return used + -used % 4

    def profile(self) -> Counter[str]:
        """The instructions that each function has run, without those of the ones that it calls."""
        totals: Counter[str] = Counter()
        for address, (name, size) in self._image.functions.items():
            totals[name] += sum(self._counter.runs[address // 2 : (address + size) // 2])
        return totals


def calibrate(core: str) -> None:
    emulator = Emulator(Image(core, {FLASH: KNOWN_LOOP}, {"known_loop": FLASH}))
    for turns in (1, 1000):
        _, counted = emulator.call("known_loop", turns)
        if counted != (known := 5 * turns + 2):
            raise Problem(f"{core}: a loop of {known} instructions was counted as {counted}")
