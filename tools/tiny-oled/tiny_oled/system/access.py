# SPDX-License-Identifier: GPL-2.0-only
"""Turns the system's refusals into errors that name the panel and the cure."""
import errno
import os
from pathlib import Path

from ..errors import DeviceError, NotFoundError
from .devices import Device

_GONE = ("The panel has gone: its driver was unbound, or its overlay removed. "
         "'tiny-oled status' says more")
_NOT_ALLOWED = ("Run this with sudo, or join the group video with 'sudo "
                "adduser $USER video' and log in again")
_BUS_FAULT = ("The panel does not answer: check its wires and its power. The "
              "driver keeps trying")
_CURES = {
    errno.ENODEV: _GONE, errno.ENOENT: _GONE,
    errno.EACCES: _NOT_ALLOWED, errno.EPERM: _NOT_ALLOWED,
    errno.EIO: _BUS_FAULT, errno.ENXIO: _BUS_FAULT,
    errno.EREMOTEIO: _BUS_FAULT, errno.ETIMEDOUT: _BUS_FAULT,
    errno.EBUSY: "Another program is using it",
    errno.EROFS: "/sys is read-only here, as it is in a container. Do this "
    "from outside, or mount that file into the container",
}


def check_working(device: Device) -> None:
    if not device.node and not device.is_bound:
        raise NotFoundError(f"{device.name} is not working. 'tiny-oled "
                            "status' says why")


def node_of(device: Device) -> Path:
    """The file to draw through."""
    if node := device.reachable_node:
        return node
    check_working(device)
    if not device.node:
        kind = "device of its own" if device.is_text else "framebuffer"
        raise NotFoundError(f"{device.name} has no {kind}. 'tiny-oled status' "
                            "says why")
    node = device.stable_name if device.is_text else device.node
    raise NotFoundError(f"{device.name} cannot be reached, as {node} is "
                        "missing. In a container, start it with '--device "
                        f"{node}'")


class Blaming:
    """In a "with" block, an OSError becomes a DeviceError."""

    def __init__(self, device: Device) -> None:
        self.device = device

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: object, trace: object) -> None:
        if isinstance(error, OSError):
            parts = (self.device.name, error.filename, error.strerror)
            cure = _CURES.get(error.errno or 0)
            raise DeviceError(": ".join(str(part) for part in parts if part)
                              + f". {cure}" * bool(cure)) from error


def write(path: Path, data: bytes) -> None:
    """Write with a single system call, and never create the file."""
    descriptor = os.open(path, os.O_WRONLY | os.O_TRUNC)
    try:
        os.write(descriptor, data)
    finally:
        os.close(descriptor)
