"""The deepest stack that a Cortex-M0 firmware can reach, from its code."""

import re
import subprocess
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from cost import Problem

FUNCTION = re.compile(r"([0-9a-f]+) <(.+)>:")
INSTRUCTION = re.compile(r" *([0-9a-f]+):\t(\S+)\t?(.*)")
BRANCH = re.compile(r"b(l|eq|ne|cs|cc|mi|pl|vs|vc|hi|ls|ge|lt|gt|le)?(\.n|\.w)?")


@dataclass
class Function:
    name: str
    # The mnemonic and the operands at each address.
    code: dict[int, tuple[str, str]] = field(default_factory=dict)

    def frame_bytes(self) -> int:
        total, literal = 0, 0
        for mnemonic, operands in self.code.values():
            if mnemonic == "push":
                total += 4 * len(operands.split(","))
            elif found := re.match(r"sub sp, #(\d+)", f"{mnemonic} {operands}"):
                total += int(found[1])
            elif mnemonic == "ldr" and (found := re.search(r"\[pc.*\(([0-9a-f]+) ", operands)):
                literal = int(self.code[int(found[1], 16)][1], 16)
            # A large frame is made by adding a negative constant, which was loaded just before.
            elif mnemonic == "add" and operands.startswith("sp, r") and literal >= 2**31:
                total += 2**32 - literal
        return total

    def callees(self) -> set[int]:
        if any(mnemonic == "blx" for mnemonic, _ in self.code.values()):
            raise Problem(f"{self.name} calls through a pointer, so its stack has no bound")
        jumps = (operands for name, operands in self.code.values() if BRANCH.fullmatch(name))
        return {int(operands.split()[0], 16) for operands in jumps} - self.code.keys()


def deepest(firmware: Path, name: str) -> int:
    """The frame of the one function whose symbol matches `name`, and the most below it."""
    command = ["arm-none-eabi-objdump", "--disassemble", "--no-show-raw-insn", str(firmware)]
    functions: dict[int, Function] = {}
    for line in subprocess.check_output(command, text=True).splitlines():
        if found := FUNCTION.fullmatch(line):
            function = functions[int(found[1], 16)] = Function(found[2])
        elif found := INSTRUCTION.fullmatch(line):
            function.code[int(found[1], 16)] = found[2], found[3]

    @cache
    def depth(address: int) -> int:
        function = functions[address]
        return function.frame_bytes() + max(map(depth, function.callees()), default=0)

    roots = [address for address, it in functions.items() if re.search(name, it.name)]
    if len(roots) != 1:
        raise Problem(f"{firmware.name} has {len(roots)} functions like {name}")
    return depth(roots[0])
