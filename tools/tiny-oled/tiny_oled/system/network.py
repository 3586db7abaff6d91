# SPDX-License-Identifier: GPL-2.0-only
"""The address by which this machine is reached. Nothing is sent to find it."""
import fcntl
import socket
import struct
from pathlib import Path

from ..files import read_text

_SIOCGIFADDR = 0x8915
# No other machine reaches this one through these.
_INTERNAL = ("lo", "docker", "br-", "veth", "virbr", "podman", "cni")
_IFA_F_TEMPORARY = 0x01


def _ipv4_of(interface: str) -> str:
    try:
        with socket.socket(type=socket.SOCK_DGRAM) as asker:
            return socket.inet_ntoa(fcntl.ioctl(
                asker, _SIOCGIFADDR,
                struct.pack("40s", interface.encode()))[20:24])
    except OSError:
        return ""


def _table(path: Path) -> list[list[str]]:
    return [line.split() for line in read_text(path).splitlines()]


def address(root: Path) -> str:
    """The address on the default route, else on any live link, else ""."""
    routes = sorted((row[1] != "00000000", int(row[6]), row[0])
                    for row in _table(root / "proc/net/route")[1:])
    six = [(row[5], socket.inet_ntop(socket.AF_INET6, bytes.fromhex(row[0])))
           for row in _table(root / "proc/net/if_inet6")
           if row[3] == "00" and not int(row[4], 16) & _IFA_F_TEMPORARY]
    # A fixed address and its routes outlast a cable that is pulled.
    usable = [name for name in dict.fromkeys([*(row[2] for row in routes),
                                              *(name for name, _ in six)])
              if not name.startswith(_INTERNAL) and read_text(
                  root / "sys/class/net" / name / "carrier") != "0"]
    return next(filter(None, [*map(_ipv4_of, usable), *(
        text for name, text in six if name in usable)]), "")
