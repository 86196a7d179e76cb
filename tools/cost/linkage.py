"""Checks that a firmware links only what it uses."""

import re
from collections.abc import Iterator

from cost.cases import ALL
from cost.measure import Result

FLOAT_ROUTINE = re.compile(
    r"^__aeabi_(c?[fd]|u?[il]2[fd]|h2f)|^__[a-z]+[sd]f([sd][fi])?\d?$"
    r"|compiler_builtins.*(float|math)|libm|flt2dec|dec2flt"
)
# A path segment follows its length, or two dots, in a mangled name.
MODULE = re.compile(rf"(?:\d|\.\.)({'|'.join({name for case in ALL for name in case.modules})})")


def floating_point(results: list[Result]) -> Iterator[str]:
    """On the M0, which has no FPU, every floating-point operation is a routine."""
    for result in results:
        case, routines = result.case, sorted(filter(FLOAT_ROUTINE.search, result.image.symbols))
        if case.core == "m0" and case.numeric == "fixed" and routines:
            yield f"{case.name} links floating point: {', '.join(routines[:3])}"
        if case.core == "m0" and case.numeric == "f32" and not routines:
            yield f"the floating-point check is blind: it finds no routine in {case.name} in f32"


def unused_code(results: list[Result]) -> Iterator[str]:
    blind = {result.case.core for result in results}
    for result in results:
        case, empty, unused = result.case, result.empty, result.unused
        flash, ram = unused.flash_bytes - empty.flash_bytes, unused.ram_bytes - empty.ram_bytes
        if flash or ram:
            yield f"the unused crate adds {flash} B of flash and {ram} B of RAM on {case.core}"

        names = [name for name in result.image.symbols if "pedometry" in name]
        if linked := {module for name in names for module in MODULE.findall(name)}:
            blind.discard(case.core)
        if strangers := linked.difference(case.modules):
            yield f"{case.name} on {case.core} links unused {', '.join(sorted(strangers))}"
    yield from (f"the unused-code check is blind: it knows no symbol on {core}" for core in blind)
