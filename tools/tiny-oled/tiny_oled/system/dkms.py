# SPDX-License-Identifier: GPL-2.0-only
"""Has DKMS build and remove our modules, one kernel at a time."""
import shutil
import subprocess
from pathlib import Path

from ..errors import Refusal
from .kernels import DKMS_TREE, Kernel

_TREE = Path("/", DKMS_TREE)


def _run(*command: str | Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, stdin=subprocess.DEVNULL, text=True,
                          errors="replace", stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT)


def survey(version: str, kernel: Kernel) -> tuple[bool, str]:
    """Whether a kernel can use any module, and which it cannot and why."""
    script = f"/usr/src/tiny-oled-{version}/drivers/compat/modules.sh"
    result = _run("sh", script, "--check", kernel.headers)
    return result.returncode == 0, result.stdout


def install(version: str, kernel: Kernel) -> bool:
    """On failure, keeps a log that DKMS's next build will not overwrite."""
    make_log = _TREE / version / "build/make.log"
    make_log.unlink(missing_ok=True)
    result = _run("dkms", "install", f"tiny-oled/{version}", "-k",
                  kernel.release)
    kernel.failure_log.unlink(missing_ok=True)
    if result.returncode:
        kernel.failure_log.parent.mkdir(parents=True, exist_ok=True)
        kernel.failure_log.write_bytes(
            result.stdout.encode()
            + (make_log.read_bytes() if make_log.exists() else b""))
    return result.returncode == 0


def add(version: str) -> None:
    if (_TREE / version / "source").exists():
        return
    result = _run("dkms", "add", f"tiny-oled/{version}")
    if result.returncode:
        raise Refusal(f"'dkms add' failed:\n{result.stdout}")


def remove_all() -> None:
    for source in _TREE.glob("*/source"):
        if source.exists():
            result = _run("dkms", "remove", f"tiny-oled/{source.parent.name}",
                          "--all")
            if result.returncode:
                raise Refusal(f"'dkms remove' failed:\n{result.stdout}")
    # A version whose source has gone would trip DKMS up for every package.
    shutil.rmtree(_TREE, ignore_errors=True)
