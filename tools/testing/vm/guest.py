# SPDX-License-Identifier: GPL-2.0-only
"""A kernel with this project built for it, ready to run shell scripts."""

import os
import shutil
import tempfile
import time
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from types import TracebackType

from . import host, initramfs, machine, project, report
from .kernel import Kernel

# So that a counted machine need not wait for the host.
IN_MEMORY = """for share in /programs /overlays; do
    cp -r $share /tmp$share && mount -o bind /tmp$share $share
done
"""


class Guest:
    """In the guest, programs are in /programs and overlays in /overlays."""

    def __init__(self, kernel: Kernel, modules: Sequence[Path],
                 programs: Sequence[str]):
        self.kernel = kernel
        self.shares = {"programs": project.programs(programs, kernel.arch),
                       "overlays": project.overlays()}
        self.scratch = Path(tempfile.mkdtemp(prefix="run-", dir=host.WORK))
        self.initramfs = initramfs.build(kernel, modules, self.scratch)

    def start(self, script: str, *, shares: Mapping[str, Path] | None = None,
              overlays: Sequence[str] = (), cpus: int = 2,
              cmdline: str = machine.NO_FBCON,
              disk: Path | None = None,
              counted: int = 0,
              terminal: bool = False) -> machine.Machine:
        folder = Path(tempfile.mkdtemp(dir=self.scratch))
        (folder / "run").write_text(IN_MEMORY * bool(counted) + script
                                    + "\n")
        return machine.Machine(
            self.kernel, self.initramfs, folder, overlays=overlays,
            shares={**self.shares, **(shares or {})}, cmdline=cmdline,
            cpus=cpus, disk=disk, counted=counted, terminal=terminal)

    def run(self, script: str, *, shares: Mapping[str, Path] | None = None,
            overlays: Sequence[str] = (), cmdline: str = machine.NO_FBCON,
            timeout: float = 1800, counted: int = 0,
            echo: Callable[[str], object] | None = None) -> tuple[str, str]:
        """Returns the script's output and the kernel's log.

        Fails unless the script succeeds and the kernel reports nothing.
        """
        deadline = time.monotonic() + timeout
        output = ""
        with self.start(script, shares=shares, overlays=overlays,
                        cmdline=cmdline, counted=counted) as vm:
            running = True
            while running and time.monotonic() < deadline:
                time.sleep(0.2)
                running = vm.running()
                new = read(vm.console.with_name("output"))[len(output):]
                output += new
                if echo and new:
                    echo(new)
            log = vm.log()
            status = read(vm.console.with_name("status")).strip()
        if trouble := report.kernel_report(log):
            raise host.Failure(f"the kernel reported:\n{trouble}")
        if status != "0":
            why = f"failed ({status})" if status else "did not finish"
            raise host.Failure(f"the guest's job {why}:\n"
                               + ("" if echo else output)
                               + "\n".join(log.splitlines()[-30:]))
        return output, log

    def __enter__(self) -> "Guest":
        return self

    def __exit__(self, kind: type[BaseException] | None,
                 error: BaseException | None,
                 trace: TracebackType | None) -> None:
        shutil.rmtree(self.scratch)


def read(path: Path) -> str:
    """What the guest has written so far."""
    return path.read_text(errors="replace") if os.path.exists(path) else ""


def show(text: str) -> None:
    print(text, end="", flush=True)
