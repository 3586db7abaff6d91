# SPDX-License-Identifier: GPL-2.0-only
"""What installing and removing do, beyond copying files.

configure       after the files are in place
kernel RELEASE  after a kernel or its headers are installed
unbuild         before an upgrade replaces the files
remove          before the files go for good
ping            succeeds if enough of the files are there to run these
"""
import contextlib
import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from . import SHARE, Refusal, dkms, editor, kernels
from .boot import Boot
from .catalog import OVERLAYS
from .cli import explain, wrap
from .kernels import Kernel, read_text

_STATE = Path("/", kernels.STATE)
# os_prefix may have changed by the time that the copies are to go.
_OVERLAY_COPIES = _STATE / "overlays"


def _say(message: str) -> None:
    print(wrap(message, "tiny-oled: ", "  "), flush=True)


def _serve(kernel: Kernel) -> bool:
    """False only if a build failed."""
    version = read_text(SHARE / "version")
    # DKMS 3.0 forgets us when the last kernel that had us is removed.
    dkms.add(version)
    if kernel.has_dkms_build:
        return True
    # Every 32-bit image carries such a kernel, whether its Pi boots it or not.
    if kernel.is_too_wide and not Kernel(os.uname().release).is_too_wide:
        _say(f"no modules for {kernel.release}, a 64-bit kernel that this "
             "32-bit system is not running.")
        return True
    if not kernel.has_headers:
        _say(f"no modules for {kernel.release}, which has no headers. "
             + kernel.headers_cure())
        return True

    usable, left_out = dkms.survey(version, kernel)
    _say(f"building the modules for {kernel.release}" if usable
         else f"no modules for {kernel.release}, which can use none")
    print(left_out, end="", flush=True)
    if usable and not dkms.install(version, kernel):
        _say(f"the build failed, so panels stay dark under {kernel.release}. "
             f"See {kernel.failure_log}")
        return False
    return True


def _copy_overlays() -> None:
    try:
        copies = Boot.find().install_overlays()
    except (Refusal, OSError) as error:
        _say(f"the overlays stay in {SHARE / 'overlays'}, until 'tiny-oled "
             f"enable' can copy them: {explain(error)}")
        return
    known = {*read_text(_OVERLAY_COPIES).splitlines(), *map(str, copies)}
    _STATE.mkdir(parents=True, exist_ok=True)
    _OVERLAY_COPIES.write_text("".join(f"{path}\n" for path in sorted(known)))


def _configure() -> bool:
    _copy_overlays()
    if os.path.exists("/run/udev/control"):
        subprocess.run(["udevadm", "control", "--reload"])

    dkms.add(read_text(SHARE / "version"))
    installed = kernels.installed()
    built = [_serve(kernel) for kernel in installed]
    served = [kernel.release for kernel in installed if kernel.has_dkms_build]
    if served:
        _say(f"installed for {', '.join(served)}.\nNext: 'tiny-oled list', "
             "'sudo tiny-oled enable PANEL', and a reboot.")
    else:
        _say("installed, but no kernel has the modules yet.")
    return all(built)


def _unbuild() -> None:
    dkms.remove_all()
    for log in _STATE.glob("*.log"):
        log.unlink()


def _clear_boot() -> None:
    for copy in read_text(_OVERLAY_COPIES).splitlines():
        Path(copy).unlink(missing_ok=True)
    _OVERLAY_COPIES.unlink(missing_ok=True)

    try:
        boot = Boot.find()
        panels = boot.configs()[boot.path].panels
    except Refusal as refusal:
        _say(f"config.txt stays as it is: {refusal}")
        return
    for name in OVERLAYS:
        for path in boot.overlay_paths(name):
            path.unlink(missing_ok=True)
    if boot.edit(lambda data, included:
                 editor.disable(data, lambda entry: True, included)):
        _say(f"took these lines out of {boot.path}:")
        for overlay in panels:
            for line in overlay.lines:
                print(f"  {line.raw.strip()}")
    boot.backup.unlink(missing_ok=True)


def _remove() -> None:
    _unbuild()
    _clear_boot()
    with contextlib.suppress(OSError):
        _STATE.rmdir()


def main(argv: Sequence[str]) -> int:
    os.umask(0o022)
    os.environ["PATH"] = os.environ.get("PATH", os.defpath) + ":/usr/sbin"
    try:
        match argv:
            case ["configure"]:
                return not _configure()
            case ["kernel", release]:
                return not _serve(Kernel(release))
            case ["unbuild"]:
                _unbuild()
            case ["remove"]:
                _remove()
            case ["ping"]:
                pass
            case _:
                print(__doc__, file=sys.stderr)
                return 2
    except (Refusal, OSError) as error:
        _say(explain(error))
        return 1
    return 0
