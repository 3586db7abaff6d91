# SPDX-License-Identifier: GPL-2.0-only
"""The simulator's base tree with our overlays applied, without a machine."""
import functools
import struct
import subprocess
from collections.abc import Sequence
from pathlib import Path

from vm import host, project

_SOURCE = """/dts-v1/;
/include/ "pi.dtsi"
/ {
    compatible = "linux,dummy-virt";
    model = "test";
    #address-cells = <1>;
    #size-cells = <1>;

    /* A Pi has these as labels only, and dt-schema dislikes the names. */
    aliases {
        /delete-property/ i2c_arm;
        /delete-property/ i2c_vc;
    };
};
"""
_BEGIN_NODE, _END_NODE, _PROPERTY, _END = 1, 2, 3, 9


@functools.cache
def _tools() -> tuple[Path, Path, bytes]:
    dtparam, dtbos = project.dtparam(), project.overlays()
    return dtparam, dtbos, subprocess.check_output(
        ["dtc", "-q", "-@", "-i", host.TESTING / "sim"],
        input=_SOURCE.encode())


def with_overlays(folder: Path, lines: Sequence[str]) -> Path:
    """Each line is what follows "dtoverlay=" in config.txt."""
    dtparam, dtbos, base = _tools()
    tree, overlay = folder / "tree.dtb", folder / "next.dtbo"
    tree.write_bytes(base)
    for line in lines:
        host.run([dtparam, dtbos, line, overlay])
        host.run(["fdtoverlay", "-i", tree, "-o", tree, overlay])
    return tree


def read(path: Path) -> dict[str, dict[str, bytes]]:
    """The properties of each node of a blob, by the node's path."""
    blob = path.read_bytes()
    at, strings = struct.unpack_from(">II", blob, 8)
    nodes: dict[str, dict[str, bytes]] = {}
    names: list[str] = []

    def string(start: int) -> str:
        return blob[start:blob.index(0, start)].decode()

    while (token := struct.unpack_from(">I", blob, at)[0]) != _END:
        at += 4
        if token == _BEGIN_NODE:
            names.append(string(at))
            nodes["/".join(names)] = {}
            at += len(names[-1]) + 1
        elif token == _END_NODE:
            names.pop()
        elif token == _PROPERTY:
            size, name = struct.unpack_from(">II", blob, at)
            at += 8 + size
            nodes["/".join(names)][string(strings + name)] = blob[at - size:at]
        at += -at % 4
    return nodes
