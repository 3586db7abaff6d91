# SPDX-License-Identifier: GPL-2.0-only
"""What installing and removing do, beyond copying files.

configure       after the files are in place
kernel RELEASE  after a kernel or its headers are installed
unbuild         before an upgrade replaces the files
remove          before the files go for good
headers         prints the packages that the kernels of an image still need
console         moves the console, and prints the framebuffers that it has left
show DIR PANEL  shows what is stored there, from its original
ping            succeeds if enough of the files are there to run these
"""
import compileall
import contextlib
import os
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from ..config import editor
from ..errors import Error, Refusal, explain
from ..files import SHARE, read_text
from ..system import (console, dkms, image, initramfs, kernels, services,
                      shelf, stored)
from ..system.board import this_board
from ..system.boot import Boot, backup_of, copy_overlay
from ..system.kernels import Kernel
from . import moments
from .messages import wrap

_ROOT = Path("/")
_PACKAGE = SHARE / "tiny_oled"
_STATE = Path("/", kernels.STATE)
# Lists the overlays that we copied, so that uninstalling finds them even if
# os_prefix has changed since.
_OVERLAY_COPIES = _STATE / "overlays"
# flash-kernel refills the boot partition, and adds what it finds here.
_FLASH_KERNEL_OVERLAYS = Path("/etc/flash-kernel/dtbs/overlays")


def _say(message: str) -> None:
    print(wrap(message, "tiny-oled: ", "  "), flush=True)


def _serve(kernel: Kernel) -> bool:
    """Build the modules for a kernel. Returns False only if that fails."""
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
         else f"no modules for {kernel.release}, which lacks features that "
              "the drivers need")
    print(left_out, end="", flush=True)
    if usable and not dkms.install(version, kernel):
        _say(f"the build failed, so panels stay dark under {kernel.release}. "
             f"See {kernel.failure_log}")
        return False
    return True


def _remember(copies: list[Path]) -> None:
    known = {*read_text(_OVERLAY_COPIES).splitlines(), *map(str, copies)}
    _STATE.mkdir(parents=True, exist_ok=True)
    _OVERLAY_COPIES.write_text("".join(f"{path}\n" for path in sorted(known)))


def _copy_overlays() -> bool:
    """Copy the overlays to the boot partition. Returns whether it worked."""
    if _FLASH_KERNEL_OVERLAYS.parents[1].is_dir():
        _FLASH_KERNEL_OVERLAYS.mkdir(parents=True, exist_ok=True)
        _remember([copy_overlay(each, _FLASH_KERNEL_OVERLAYS / each.name)
                   for each in SHARE.glob("overlays/*.dtbo")])
    try:
        _remember(Boot.find().install_overlays())
    except (Refusal, OSError) as error:
        _say(f"the overlays stay in {SHARE / 'overlays'} for now, and "
             "'tiny-oled enable' will copy them to the boot partition. They "
             f"could not be copied yet: {explain(error)}")
        return False
    return True


def _refresh_initramfs() -> None:
    for message in initramfs.refresh(kernels.installed()):
        _say(message)


def _why_no_modules(kernel: Kernel, served: Sequence[str]) -> str:
    if not kernel.directory.is_dir():
        return "It is not one of the installed kernels. " + (
            f"Reboot into {' or '.join(served)}." if served else
            "Reboot, and install again.")
    if kernel.is_too_wide or not kernel.has_headers:
        return "It has no headers. " + kernel.headers_cure()
    if kernel.failure_log.exists():
        return (f"The build failed: see {kernel.failure_log}. A newer "
                "tiny-oled may support this kernel.")
    _, left_out = dkms.survey(read_text(SHARE / "version"), kernel)
    return (left_out.replace("tiny-oled: ", "")
            + "Boot a kernel that has what is missing.")


def _configure() -> bool:
    # A user who cannot write here would compile the source at every start.
    compileall.compile_dir(_PACKAGE, quiet=1)
    if on_boot := _copy_overlays():
        for message in shelf.take_down(Boot.find()):
            _say(message)
    moments.refresh(_ROOT)
    if os.path.exists("/run/udev/control") and not image.is_being_built():
        subprocess.run(["udevadm", "control", "--reload"])
    services.refresh()

    dkms.add(read_text(SHARE / "version"))
    installed = kernels.installed()
    built = [_serve(kernel) for kernel in installed]
    _refresh_initramfs()

    served = [kernel.release for kernel in installed if kernel.has_dkms_build]
    running = Kernel(os.uname().release)
    _say(f"installed for {', '.join(served) or 'no kernel yet'}.")
    if image.is_being_built():
        _say("this is a chroot or a container, so the running kernel is "
             "ignored. " + (
                 "Next: 'tiny-oled enable PANEL'." if served else
                 "The modules are built when a kernel's headers are "
                 "installed."))
        return all(built) and bool(served or not installed)
    if running.has_dkms_build and not on_boot and not this_board().model:
        _say("Next: describe the panel to your board, as "
             "Documentation/user/other-boards.rst shows.")
    elif running.has_dkms_build:
        _say("Next: 'tiny-oled list', and 'sudo tiny-oled enable --now "
             "PANEL'.")
    else:
        _say(f"the running kernel, {running.release}, got no modules. "
             + _why_no_modules(running, served))
    return all(built)


def _unbuild() -> None:
    dkms.remove_all()
    for log in _STATE.glob("*.log"):
        log.unlink()
    for byte_code in list(_PACKAGE.rglob("__pycache__")):
        shutil.rmtree(byte_code)


def _clear_boot() -> None:
    for copy in read_text(_OVERLAY_COPIES).splitlines():
        Path(copy).unlink(missing_ok=True)
    _OVERLAY_COPIES.unlink(missing_ok=True)
    with contextlib.suppress(OSError):
        _FLASH_KERNEL_OVERLAYS.rmdir()

    try:
        boot = Boot.find()
        config = boot.config()
    except Refusal as refusal:
        _say(f"config.txt stays as it is: {refusal}")
        return
    for original in SHARE.glob("overlays/*.dtbo"):
        for path in boot.overlay_paths(original.stem):
            if path.is_file() and path.read_bytes() == original.read_bytes():
                path.unlink()
    if stored.has_any(_ROOT):
        shelf.put_up(config)
    for path in boot.edit(lambda now: editor.disable(now, lambda entry: True)):
        _say(f"took these lines out of {path}:")
        for line in (line for each in config.panels for line in each.lines):
            if boot.path_of(line.file) == path:
                print(f"  {line.raw.strip()}")
    for name in config.files:
        backup_of(boot.path_of(name)).unlink(missing_ok=True)


def _remove() -> None:
    services.remove()
    _unbuild()
    _refresh_initramfs()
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
            case ["console"]:
                print(*(f"fb{number}" for number in console.place()))
            case ["headers"]:
                print(*(each.headers_package for each in kernels.installed()
                        if image.is_being_built() and not each.has_headers))
            case ["show", folder, name]:
                moments.show_original(Path(folder), name)
            case ["ping"]:
                pass
            case _:
                print(__doc__, file=sys.stderr)
                return 2
    except (Error, OSError) as error:
        _say(explain(error))
        return 1
    return 0
