# SPDX-License-Identifier: GPL-2.0-only
"""IGT for the guest. Debian has it for x86 alone, so we build its source."""

import os
import shutil
from pathlib import Path

from vm import host, kernel
from vm.debian import Archive

BUILD_DEPENDS = ("libcairo2-dev", "libdrm-dev", "libdw-dev", "libkmod-dev",
                 "libpciaccess-dev", "libproc2-dev", "libudev-dev",
                 "libunwind-dev")
CROSS_FILE = """\
[binaries]
c = ['{prefix}gcc', '--sysroot={root}']
ar = '{prefix}ar'
pkgconfig = 'pkg-config'
[properties]
sys_root = '{root}'
pkg_config_libdir = ['{root}/usr/lib/aarch64-linux-gnu/pkgconfig',
                     '{root}/usr/share/pkgconfig']
[built-in options]
c_args = ['-w']
[host_machine]
system = 'linux'
cpu_family = 'aarch64'
cpu = 'aarch64'
endian = 'little'
"""


def programs() -> list[str]:
    lines = Path(__file__).with_name("igt.list").read_text().splitlines()
    return sorted({line.split()[1] for line in lines
                   if line.startswith("run ")})


def _build(root: Path, into: Path) -> None:
    host.need(*kernel.COMPILER, "bison", "flex", "meson", "pkg-config")
    # Links that are absolute would lead the linker out of the root.
    for link in (root / "usr/lib/aarch64-linux-gnu").iterdir():
        if link.is_symlink() and (to := os.readlink(link)).startswith("/"):
            link.unlink()
            link.symlink_to(os.path.relpath(f"{root}{to}", link.parent))

    work = host.fresh(into / "work")
    Archive(["bookworm"], "source").source("intel-gpu-tools", work)
    source, = (path for path in work.iterdir() if path.is_dir())
    (work / "cross").write_text(
        CROSS_FILE.format(prefix=kernel.CROSS_COMPILE, root=root))
    host.run(["meson", "setup", "--cross-file", work / "cross",
              "--buildtype=plain", "-Dauto_features=disabled",
              "-Dlibdrm_drivers=", "-Dtests=enabled", work / "build", source],
             step="Configuring IGT")
    targets = [f"tests/{name}" for name in programs()]
    host.run(["ninja", "-C", work / "build", *targets], step="Building IGT")
    for name in (*targets, "lib/libigt.so.0"):
        shutil.copy(work / "build" / name, into)
    shutil.rmtree(work)


def install(root: Path) -> None:
    """Puts the programs in /igt of a root that has BUILD_DEPENDS."""
    built = host.cached(
        host.CACHE / "tools" / f"igt-{host.digest(*programs())}",
        lambda into: _build(root, into))
    shutil.copytree(built, root / "igt", dirs_exist_ok=True)
    shutil.copy(Path(__file__).with_name("igt.list"), root / "igt")
