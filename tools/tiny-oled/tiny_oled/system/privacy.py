# SPDX-License-Identifier: GPL-2.0-only
"""Takes out of a text what would say whose machine it comes from."""
import os
import pwd
import re
from pathlib import Path

from ..files import read_text
from .tree import TREE

_HIDDEN = "[...]"
# What the first group of each matches is kept.
_PATTERNS = (
    # A line of config.txt that a finding quotes, and the section that it is in
    r"(line \d+ of .+? )\(.*\)", r"(under )\[.*\]",
    # A dtparam= line that was meant for something else
    r"(does not know .[^=]*=).*",
    r"()\b\d{1,3}(\.\d{1,3}){3}\b",                             # IPv4
    r"()(?<![\w:])[\da-f]{0,4}(:[\da-f]{0,4}){2,7}(?![\w:])",   # IPv6 and MAC
    r"(/home/)[^/\s]+",
)


def _names(root: Path) -> set[str]:
    host = os.uname().nodename
    serial = read_text(root / TREE / "serial-number")
    people = (each.pw_name for each in pwd.getpwall()
              if 1000 <= each.pw_uid < 60000)
    return {host, host.partition(".")[0], serial, serial[-8:], *people,
            os.environ.get("SUDO_USER", ""), os.environ.get("USER", "")
            } - {"", "root"}


def scrubbed(text: str, root: Path) -> str:
    for pattern in _PATTERNS:
        text = re.sub(pattern, rf"\1{_HIDDEN}", text, flags=re.IGNORECASE)
    for name in sorted(_names(root), key=len, reverse=True):
        # A serial number may follow "0x", but "pi" is not meant in "spi0".
        text = re.sub(rf"(?:(?<=0x)|(?<![^\W_])(?<!tiny-)){re.escape(name)}"
                      r"(?![^\W_])", _HIDDEN, text)
    return text
