# SPDX-License-Identifier: GPL-2.0-only
"""Where a panel is wired, and the ways in which people write that."""
import re
from typing import NamedTuple


class Place(NamedTuple):
    """A bus, and the chip select or the address on it."""
    bus: str
    address: int
    is_spi: bool

    def __str__(self) -> str:
        if self.is_spi:
            return f"{self.bus}-{self.address}"
        return f"{self.bus}@{self.address:#x}"

    @property
    def device_name(self) -> str:
        """The kernel's, with "any" for a bus number that it will choose."""
        if self.is_spi:
            return f"{self.bus}.{self.address}"
        number = self.bus.removeprefix("i2c")
        return f"{number if number.isdigit() else 'any'}-{self.address:04x}"


class Spot(NamedTuple):
    """A place as typed, which may leave out the bus or the address."""
    is_spi: bool
    bus: str = ""
    address: int | None = None

    def holds(self, place: Place) -> bool:
        return (self.is_spi == place.is_spi and self.bus in ("", place.bus)
                and self.address in (None, place.address))


_ADDRESS = r"(?:0x)?(?P<address>[\da-f]{2})"
_SPELLINGS = (
    r"spi(?:dev)?(?:(?P<number>\d)(?:[-.](?P<address>\d))?)?",
    rf"i2c(?:-?(?P<number>\d\d?))?(?:@{_ADDRESS})?",
    r"(?P<number>\d\d?)-00(?P<address>[\da-f]{2})",
    rf"(?P<name>i2c_csi_dsi0?)(?:@{_ADDRESS})?",
    r"(?P<name>[\w/@.+-]+)@0x(?P<address>[\da-f]{2})",
    r"0x(?P<address>[\da-f]{2})",
)


def parse(word: str) -> Spot | None:
    """Takes our own spelling, the kernel's, and a name in /dev."""
    word = re.sub(r"^/dev/(tiny-oled/)?|-(fb|card|text)$", "", word.lower())
    for spelling in _SPELLINGS:
        if match := re.fullmatch(spelling, word, re.ASCII):
            parts = match.groupdict()
            is_spi = spelling.startswith("spi")
            bus = parts.get("name") or ""
            if number := parts.get("number"):
                bus = f"{'spi' if is_spi else 'i2c'}{int(number)}"
            return Spot(is_spi, bus, int(parts["address"], 16)
                        if parts["address"] else None)
    return None
