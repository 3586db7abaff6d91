# SPDX-License-Identifier: GPL-2.0-only
"""Reads small files, and knows where our own are."""
from pathlib import Path

# Installed, this package has the overlays and a "version" file beside it.
SHARE = Path(__file__).resolve().parents[1]


def read_text(path: Path) -> str:
    """A small file's text; nothing if it cannot be read."""
    try:
        return path.read_bytes().decode(errors="replace").strip("\0\n")
    except OSError:
        return ""


def version() -> str:
    """Our version, whether installed, run from a clone, or put in by pip."""
    if (SHARE / "version").is_file():
        return read_text(SHARE / "version")
    if (script := SHARE / "../install/version").is_file():
        import subprocess

        return subprocess.check_output([script], text=True).strip()
    import importlib.metadata

    return importlib.metadata.version("tiny-oled")
