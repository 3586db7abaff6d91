# SPDX-License-Identifier: GPL-2.0-only
"""Has Debian's programs turn the pictures that Pillow cannot read into PNG."""
import io
import os
from typing import BinaryIO

from PIL import Image

from ..errors import InputError


def _converted(file: BinaryIO, kind: str, package: str,
               *command: str) -> BinaryIO:
    """The command reads "in" and writes "out.png", in a folder of its own."""
    import shutil
    import subprocess
    import tempfile

    if not shutil.which(command[0]):
        raise InputError(f"to show a picture in {kind}, run 'sudo apt install "
                         f"{package}'")
    with tempfile.TemporaryDirectory() as folder:
        with open(os.path.join(folder, "in"), "wb") as copy:
            shutil.copyfileobj(file, copy)
        done = subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL,
                              capture_output=True, text=True, errors="replace")
        if done.returncode:
            raise InputError(f"{command[0]} cannot read the picture: "
                             + done.stderr.strip().partition("\n")[0])
        with open(os.path.join(folder, "out.png"), "rb") as result:
            return io.BytesIO(result.read())


def readable(file: BinaryIO, size: tuple[int, int]) -> BinaryIO:
    """The file itself, unless it is an SVG or an AVIF."""
    head = file.read(4096)
    file.seek(0)
    if head.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"<") and (
            b"<svg" in head):
        return _converted(file, "SVG", "librsvg2-bin", "rsvg-convert", "-a",
                          "-w", str(size[0]), "-h", str(size[1]), "-o",
                          "out.png", "in")
    if head[4:11] == b"ftypavi" and ".avif" not in (
            Image.registered_extensions()):
        return _converted(file, "AVIF", "libavif-bin", "avifdec", "in",
                          "out.png")
    return file
