# SPDX-License-Identifier: GPL-2.0-only
"""The simulator's base tree with our overlays applied, without a machine."""
import functools
import subprocess
from collections.abc import Sequence
from pathlib import Path

from tiny_oled.config import dtbo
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


def with_plain_overlay(folder: Path, source: Path) -> Path:
    tree, overlay = with_overlays(folder, []), folder / "plain.dtbo"
    host.run(["dtc", "-q", "-@", "-o", overlay, source])
    host.run(["fdtoverlay", "-i", tree, "-o", tree, overlay])
    return tree


def read(path: Path) -> dtbo.Nodes:
    return dtbo.parse(path.read_bytes())
