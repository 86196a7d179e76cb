"""Checks that a firmware links only what it uses."""

import re
from collections.abc import Iterator

from cost.cases import ALL
from cost.measure import Result

# A path segment follows its length, or two dots, in a mangled name.
MODULE = re.compile(rf"(?:\d|\.\.)({'|'.join({name for case in ALL for name in case.modules})})")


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
