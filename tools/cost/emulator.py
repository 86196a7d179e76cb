"""Calls a firmware's functions in Unicorn, and counts their instructions."""

from unicorn import UC_ARCH_ARM, UC_HOOK_BLOCK, UC_MODE_THUMB, arm_const
from unicorn.unicorn_py3.unicorn import Uc, UcError

from cost.image import Image
from cost.problem import Problem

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


class Emulator:
    def __init__(self, image: Image) -> None:
        self._symbols = image.symbols
        self._instructions = 0
        self._block_lengths: dict[tuple[int, int], int] = {}
        self._cpu = Uc(UC_ARCH_ARM, UC_MODE_THUMB, MODELS[image.core])
        self._cpu.mem_map(FLASH, FLASH_BYTES)
        self._cpu.mem_map(RAM, RAM_BYTES)
        for address, contents in image.sections.items():
            self.write(address, contents)
        self.write(STACK_TOP - STACK_BYTES, PAINT * STACK_BYTES)
        self._cpu.reg_write(arm_const.UC_ARM_REG_SP, STACK_TOP)
        self._cpu.hook_add(UC_HOOK_BLOCK, self._count_block)

    def read(self, address: int, size: int) -> bytes:
        return bytes(self._cpu.mem_read(address, size))

    def write(self, address: int, contents: bytes) -> None:
        self._cpu.mem_write(address, contents)

    def call(self, function: str, *arguments: int) -> tuple[int, int]:
        """The function's result, and its instructions from the first to the return."""
        for register, value in zip(ARGUMENTS, arguments, strict=False):
            self._cpu.reg_write(register, value & 0xFFFF_FFFF)
        self._cpu.reg_write(arm_const.UC_ARM_REG_LR, RETURN | 1)
        self._instructions = 0
        try:
            self._cpu.emu_start(self._symbols[function] | 1, RETURN)
        except UcError as error:
            raise Problem(f"`{function}` faulted: {error}") from error
        if self._instructions > CALL_LIMIT:
            raise Problem(f"`{function}` did not return")
        return self._cpu.reg_read(arm_const.UC_ARM_REG_R0), self._instructions

    def peak_stack(self) -> int:
        """Bytes down to the deepest word that any call has written."""
        used = len(self.read(STACK_TOP - STACK_BYTES, STACK_BYTES).lstrip(PAINT))
        return used + -used % 4

    def _count_block(self, cpu: Uc, address: int, size: int, _: object) -> None:
        # A block has no branch but its last instruction, so this is exact, and several times
        # faster than a hook on each instruction.
        length = self._block_lengths.get((address, size))
        if length is None:
            length = self._block_lengths[address, size] = _thumb_length(self.read(address, size))
        self._instructions += length
        if self._instructions > CALL_LIMIT:
            cpu.emu_stop()


def _thumb_length(code: bytes) -> int:
    offset = count = 0
    while offset < len(code):
        offset += 4 if code[offset + 1] >= 0xE8 else 2
        count += 1
    return count
