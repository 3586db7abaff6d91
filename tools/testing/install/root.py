# SPDX-License-Identifier: GPL-2.0-only
"""Debian roots, each with a throw-away layer over it.

A root has this machine's architecture. The one with Debian's arm64 kernels
cross-builds the modules: an emulated compiler would take hours.
"""

import contextlib
import platform
import shutil
import subprocess
from collections.abc import Callable, Iterator
from pathlib import Path

from vm import host, kernel
from vm.debian import Archive

# dkms and device-tree-compiler are left for our own installation to fetch.
PACKAGES = ("binutils-multiarch", "build-essential", "ccache", "debhelper",
            "git", "kmod", "linux-base", "python3", "python3-pil",
            "fonts-dejavu-core",
            *(() if platform.machine() == "aarch64" else
              ("gcc-aarch64-linux-gnu", "libc6-dev-arm64-cross")))

# Stands in for the arm64 compiler that the headers ask for, and spares each
# kernel its initramfs.
STAND_IN = """\
Package: stand-in
Version: 1
Architecture: all
Multi-Arch: foreign
Maintainer: none
Provides: gcc-12, gcc-14, linux-initramfs-tool
Description: what Debian's arm64 kernel packages depend on
"""

# DKMS runs depmod often, and that reads every module.
FEWER_MODULES = "".join(
    f"path-exclude={top}/*/kernel/*\n" + "".join(
        f"path-include={top}/*/kernel/{kept}*\n" for kept in (
            "drivers/gpu/drm/drm", "drivers/gpu/drm/clients/",
            "drivers/video/", "drivers/virtio/", "fs/9p/", "fs/fscache/",
            "fs/netfs/", "lib/", "net/9p/"))
    for top in ("/lib/modules", "/usr/lib/modules"))

KERNEL = "linux-image-arm64:arm64 linux-headers-arm64:arm64"

# Only a name, by which initramfs-tools finds the root's disk
ROOT_DEVICE = "/dev/mmcblk0p2"

ENVIRONMENT = {
    "PATH": "/usr/lib/ccache:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin",
    "HOME": "/root",
    "LC_ALL": "C.UTF-8",
    "DEBIAN_FRONTEND": "noninteractive",
    "CROSS_COMPILE": kernel.CROSS_COMPILE,
    "CCACHE_DIR": "/var/cache/ccache",
    "CCACHE_MAXSIZE": "500M",
}


def _archive(suite: str) -> Archive:
    return Archive([suite, f"{suite}-security"])


class Root:
    def __init__(self, suite: str, path: Path):
        self.suite, self.path = suite, path
        self.archive = _archive(suite)
        self.log = host.CACHE / "install" / f"{suite}.log"
        # This goes before a command. Any user of a real system may make
        # namespaces. In a chroot the kernel allows that only if the root has
        # been moved to the top, and only a mount can be moved.
        self.entry = ("unshare", "--mount", "sh", "-c",
                      'mount --rbind "$0" "$0" && cd "$0" && '
                      'mount --move . / && exec chroot . "$@"', str(path))

    def __truediv__(self, name: str) -> Path:
        return self.path / name.lstrip("/")

    def note(self, text: str) -> None:
        with open(self.log, "a") as log:
            log.write(text)

    def attempt(self, script: str) -> tuple[int, str]:
        """Runs a shell script in the root: its status, and its output."""
        result = subprocess.run(
            [*self.entry, "sh", "-ec", script], env=ENVIRONMENT,
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT, text=True, errors="replace")
        self.note(f"$ {script}\n{result.stdout}[{result.returncode}]\n")
        return result.returncode, result.stdout

    def run(self, script: str) -> str:
        status, output = self.attempt(script)
        if status:
            raise host.Failure(f"'{script}' failed:\n{output[-4000:]}")
        return output

    def apt(self, words: str) -> str:
        return self.run(f"apt-get -y -q --no-install-recommends {words}")

    def releases(self) -> set[str]:
        return {path.name.removeprefix("vmlinuz-")
                for path in (self / "boot").glob("vmlinuz-*")}


@contextlib.contextmanager
def _mounted(target: Path, *source: str | Path) -> Iterator[None]:
    target.mkdir(parents=True, exist_ok=True)
    host.run(["mount", *source, target])
    try:
        yield
    finally:
        host.run(["umount", "--recursive", target])


@contextlib.contextmanager
def _running(suite: str, path: Path) -> Iterator[Root]:
    """The root has no /sys and its own /dev and /run: it sees no device."""
    with contextlib.ExitStack() as mounts:
        mounts.enter_context(_mounted(path / "proc", "-t", "proc", "proc"))
        mounts.enter_context(_mounted(path / "dev/pts", "-t", "devpts", "pts"))
        for name in ("apt/archives", "ccache"):
            kept = host.CACHE / "install" / suite / name
            kept.mkdir(parents=True, exist_ok=True)
            mounts.enter_context(
                _mounted(path / "var/cache" / name, "--bind", kept))
        # Whatever lets this machine reach its mirror.
        for name in ("hosts", "resolv.conf"):
            shutil.copy(f"/etc/{name}", path / "etc")
        (path / "etc/apt/apt.conf.d/90host").write_text(
            host.run(["apt-config", "dump", "--no-empty", "Acquire::http",
                      "Acquire::https", "Acquire::Check-Valid-Until",
                      "Acquire::Check-Date"]))
        yield Root(suite, path)


def _bootstrap(suite: str, path: Path) -> None:
    host.run(["mmdebstrap", "--mode=root", "--variant=apt",
              "--include=" + ",".join(PACKAGES), suite, path,
              *_archive(suite).sources()],
             step=f"Making a root of Debian {suite} (once)")
    (path / "etc/dpkg/dpkg.cfg.d/quick").write_text(
        FEWER_MODULES + "force-unsafe-io\n")
    control = path / "tmp/stand-in/DEBIAN/control"
    control.parent.mkdir(parents=True)
    control.write_text(STAND_IN)

    host.say(f"Installing {suite}'s arm64 kernel in it (once)")
    with _running(suite, path) as root:
        root.run("dpkg-deb -b /tmp/stand-in && dpkg -i /tmp/stand-in.deb && "
                 "rm -r /tmp/stand-in* && dpkg --add-architecture arm64")
        root.apt("update")
        root.apt(f"install {KERNEL}")


@contextlib.contextmanager
def _layer(suite: str, name: str,
           bootstrap: Callable[[Path], object]) -> Iterator[Root]:
    home = host.CACHE / "install" / suite
    layer = home / f"{name}.layer"
    # The roots of a suite share a log and apt's downloads, so they take turns.
    with host.locked(home):
        base = host.cached(home / name, bootstrap)
        host.fresh(layer)
        for part in ("upper", "work"):
            (layer / part).mkdir()
        options = (f"lowerdir={base},upperdir={layer}/upper,"
                   f"workdir={layer}/work")
        with _mounted(layer / "root", "-t", "overlay", "-o", options,
                      ROOT_DEVICE):
            with _running(suite, layer / "root") as root:
                root.log.write_text("")
                yield root
        shutil.rmtree(layer)


@contextlib.contextmanager
def with_kernel(suite: str) -> Iterator[Root]:
    key = host.digest(*PACKAGES, STAND_IN, FEWER_MODULES)
    with _layer(suite, f"base-{key}",
                lambda path: _bootstrap(suite, path)) as root:
        root.apt("update")
        # Debian may have a newer kernel by now, and apt would bring that along
        # with the second kernel that a test installs.
        root.run(f"apt-mark hold {KERNEL}")
        yield root


def minimal(suite: str) -> contextlib.AbstractContextManager[Root]:
    """apt, make and sudo; no package lists, and no source for security."""
    source, = Archive([suite]).sources()
    packages = "make,sudo,passwd" + ",ca-certificates" * ("https:" in source)
    return _layer(suite, "minimal", lambda path: host.run(
        ["mmdebstrap", "--mode=root", "--variant=apt", f"--include={packages}",
         "--dpkgopt=force-unsafe-io", suite, path, source],
        step=f"Making a minimal root of Debian {suite} (once)"))
