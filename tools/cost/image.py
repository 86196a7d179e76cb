"""A linked firmware."""

from dataclasses import dataclass, field
from pathlib import Path

from elftools.elf.constants import SH_FLAGS
from elftools.elf.elffile import ELFFile
from elftools.elf.sections import SymbolTableSection


@dataclass
class Image:
    core: str
    # Contents by the address at which the program sees them.
    sections: dict[int, bytes]
    # The address of each function and variable.
    symbols: dict[str, int]
    # The name and size of the function at each address.
    functions: dict[int, tuple[str, int]] = field(default_factory=dict)
    flash_bytes: int = 0
    ram_bytes: int = 0


def load(path: Path, core: str) -> Image:
    image = Image(core, {}, {})
    with path.open("rb") as file:
        for section in ELFFile(file).iter_sections():
            if isinstance(section, SymbolTableSection):
                for symbol in section.iter_symbols():
                    if symbol["st_info"]["type"] in ("STT_FUNC", "STT_OBJECT"):
                        image.symbols[symbol.name] = symbol["st_value"]
                    if symbol["st_info"]["type"] == "STT_FUNC" and symbol["st_size"]:
                        image.functions[symbol["st_value"] & ~1] = symbol.name, symbol["st_size"]
            elif section["sh_flags"] & SH_FLAGS.SHF_ALLOC and section["sh_size"]:
                image.sections[section["sh_addr"]] = section.data()
                # `.data` takes both.
                if section["sh_type"] != "SHT_NOBITS":
                    image.flash_bytes += section["sh_size"]
                if section["sh_flags"] & SH_FLAGS.SHF_WRITE:
                    image.ram_bytes += section["sh_size"]
    return image
