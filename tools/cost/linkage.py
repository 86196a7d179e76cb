"""Checks that a firmware links only what it uses."""

import re
from collections.abc import Iterator

from cost.cases import CORES, Case
from cost.image import load

FLOAT_ROUTINE = re.compile(
    r"^__aeabi_(c?[fd]|u?[il]2[fd]|h2f)|^__[a-z]+[sd]f([sd][fi])?\d?$"
    r"|compiler_builtins.*(float|math)|libm|flt2dec|dec2flt"
)


def floating_point(cases: list[Case]) -> Iterator[str]:
    """On the M0, which has no FPU, every floating-point operation is a routine."""
    for binary, numeric in sorted({(case.binary, case.numeric) for case in cases}):
        routines = sorted(filter(FLOAT_ROUTINE.search, load(binary, "m0").symbols))
        if numeric == "fixed" and routines:
            yield f"{binary} links floating point: {', '.join(routines[:3])}"
        if numeric == "f32" and not routines:
            yield f"the floating-point check is blind: it finds no routine in {binary}"


def unused_code(cases: list[Case]) -> Iterator[str]:
    modules = {module for case in cases for module in case.modules}
    # A path segment follows its length, or two dots, in a mangled name.
    segment = re.compile(rf"(?:\d|\.\.)({'|'.join(modules)})")
    for core in CORES:
        empty, unused = load("empty", core), load("unused", core)
        flash, ram = unused.flash_bytes - empty.flash_bytes, unused.ram_bytes - empty.ram_bytes
        if flash or ram:
            yield f"the unused crate adds {flash} B of flash and {ram} B of RAM on {core}"

        recognised: set[str] = set()
        for binary, allowed in sorted({(case.binary, case.modules) for case in cases}):
            names = [name for name in load(binary, core).symbols if "pedometry" in name]
            linked = {module for name in names for module in segment.findall(name)}
            recognised |= linked
            if strangers := linked.difference(allowed):
                yield f"{binary} on {core} links unused {', '.join(sorted(strangers))}"
        if not recognised:
            yield f"the unused-code check is blind: it recognises no symbol on {core}"
