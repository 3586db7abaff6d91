# SPDX-License-Identifier: GPL-2.0-only
"""Counts the instructions of conversion and planning, with callgrind."""

import re
from collections.abc import Sequence
from pathlib import Path

from vm import host, pictures, project
from vm.pictures import Image

DRIVER = host.PROJECT / "drivers/gpu/drm/ssd1333"
HERE = Path(__file__).parent


def build() -> Path:
    folder = host.fresh(host.WORK / "bench")
    project.stand_in_for_headers(folder, DRIVER)
    # As in the kernel, there are no vector instructions.
    host.run(["gcc", "-O2", "-Wall", "-Werror", "-fno-tree-vectorize",
              "-fno-strict-aliasing", f"-I{folder}", f"-I{DRIVER}",
              "-include", HERE / "kernel.h", HERE / "cpu.c",
              *(DRIVER / f"ssd1333-{part}.c"
                for part in ("frame", "cover", "refine", "plan", "tone")),
              "-o", folder / "cpu"])
    return folder / "cpu"


def count(program: Path, frames: Sequence[Image.Image], cpp: int,
          gamma: str = "native") -> int:
    """The mean for a frame, the first left out."""
    raw = program.with_name("frames")
    raw.write_bytes(b"".join(
        pictures.rgb565(frame) if cpp == 2 else frame.tobytes("raw", "BGRX")
        for frame in frames))
    output = host.run([
        "valgrind", "--tool=callgrind", "--toggle-collect=measured",
        f"--callgrind-out-file={program}.out", program,
        *map(str, (*frames[0].size, cpp)), raw, gamma])
    total = int(re.findall(r"Collected : (\d+)", output)[0])
    return total // (len(frames) - 1)
