# SPDX-License-Identifier: GPL-2.0-only
"""The test suites, and how they are shared out among guests."""

import os
import shlex
import shutil
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from pathlib import Path

from . import host, machine, report, userland
from .guest import Guest, read


@dataclass(frozen=True)
class Suite:
    name: str
    kind: str           # kunit, selftest, boot, python or host
    cases: str = ""     # run only the cases with this in their name
    # A boot suite has a machine to itself, which starts with these overlays
    # and ends with this command.
    overlays: tuple[str, ...] = ()
    ending: str = ""

    @property
    def program(self) -> str:
        return {"selftest": self.name, "boot": "boot"}.get(self.kind, "")


BOOTS = (
    Suite("boot-1", "boot", "", ("ssd1333-spi", "us2066-i2c"), "halt"),
    Suite("boot-2", "boot", "", ("ssd1333-i2c", "us2066-spi"), "poweroff"),
    Suite("boot-3", "boot", "", ("ssd1357-spi",), "reboot"),
    Suite("boot-4", "boot", "", ("ssd1357-i2c",), "poweroff"),
    Suite("boot-5", "boot", "",
          (str(host.PROJECT / "Documentation/user/other-board.dts"),),
          "poweroff"),
    Suite("boot-kept", "boot", "",
          ("ssd1333-i2c", "us2066-spi,no_greeting"), "poweroff"),
)
# The library and the command, with the panels that python/board.py plugs in
PYTHON = Suite("python", "python", "", (
    "ssd1333-spi,rotate=90",
    "ssd1357-spi,spi0-1,dc_pin=5,reset_pin=6,bpp=32,depth=18",
    "us2066-i2c", "us2066-i2c,panel=nhd-0420cw,addr=0x3d,no_reset"))
# tune and report, with the panels that tune/desk.py plugs in
TUNE = Suite("tune", "python", "", (
    "ssd1333-spi", "ssd1357-spi,spi0-1,dc_pin=5,reset_pin=6",
    "ssd1351-oled,panel=ada1673,spi1-0,dc_pin=12,reset_pin=13",
    "ssd1357-spi,panel=oled-0.96-rgb,spi1-1,dc_pin=22,reset_pin=26,"
    "gamma=native",
    "us2066-i2c", "us2066-i2c,panel=nhd-0420cw,addr=0x3d,reset_pin=27"))
PYTHON_PACKAGES = ("fonts-dejavu-core", "iproute2", "libpangocairo-1.0-0",
                   "python3", "python3-luma.core", "python3-pil",
                   "python3-psutil", "util-linux")
# Emulating one CPU is faster, so only these, and the boots, get two.
RACING = ("color-load", "text-lifetime")
# These get a machine whose clock counts instructions, and skips idle time.
COUNTED = ("color-heal", "color-time", "stated-times", "text-device",
           "text-heal", "text-marquee")
DOUBLE_BUFFERS = "drm_kms_helper.drm_fbdev_overalloc=200"
# Ten seconds after the last driver was loaded, and so in no particular test,
# the kernel would try each deferred probe again and name it in the log.
NO_PROBE_TIMEOUT = "deferred_probe_timeout=-1"
NOT_SUITES = ("bench", "boot", "client", "demo", "try", "upstream")


def standard() -> list[Suite]:
    def by_size(folder: Path, pattern: str) -> list[str]:
        files = sorted(folder.glob(pattern), key=lambda f: -f.stat().st_size)
        return [file.stem for file in files]

    # Longest first, as far as can be told, so that the guests end together.
    suites = [Suite(name, "selftest")
              for name in by_size(host.TESTING / "selftests", "*.c")
              if name.partition("-")[0] not in NOT_SUITES]
    suites += [Suite(name, "kunit")
               for folder in (host.PROJECT / "kunit",
                              host.TESTING / "sim/tests")
               for name in by_size(folder, "*-test.c")]
    return [*suites, *BOOTS, PYTHON, TUNE, Suite("host", "host")]


def choose(suites: Sequence[Suite], patterns: Sequence[str]) -> list[Suite]:
    """A pattern is part of a suite's name, and after a colon of a case's."""
    chosen: dict[str, Suite] = {}
    for pattern in patterns or [""]:
        part, _, cases = pattern.partition(":")
        matching = [suite for suite in suites if part in suite.name]
        if not matching:
            raise host.Failure(f"no suite is called {part}: see --list")
        chosen |= {s.name: replace(s, cases=cases) for s in matching}
    return list(chosen.values())


class Run:
    """Runs suites, prints each result as it comes, and keeps the logs."""

    def __init__(self, guest: Guest, logs: Path, *, soak: bool, verbose: bool,
                 prologue: str = "", epilogue: str = ""):
        """Each guest runs the two scripts before and after its suites."""
        self.guest, self.verbose = guest, verbose
        self.prologue, self.epilogue = prologue, epilogue
        self.logs = host.fresh(logs)
        self.env = {"SOAK": "1"} if soak else {}
        self.env |= {name: os.environ[name] for name in ("SEED", "PATIENCE")
                     if name in os.environ}
        self.timeout = 4 * 3600 if soak else 600
        self.cmdline = NO_PROBE_TIMEOUT + " kmemleak=on" * soak
        self.total = report.Tally()
        self.stopped = False

    def _finish(self, name: str, output: str, log: str = "") -> None:
        tally = report.tally(name, output)
        report.fail_unexpected_skips(tally, self.guest.kernel.release)
        if trouble := report.kernel_report(log):
            tally.failed.append(f"{name}: the kernel made a report")
        seconds = output.rpartition("# seconds: ")[2].strip()
        took = f" ({seconds} s)" if seconds.isdigit() else ""
        if tally.failed and not self.verbose:
            output = "".join(line for line in output.splitlines(True)
                             if not line.lstrip().startswith("ok "))
        print((output if tally.failed or self.verbose else "")
              + (trouble and trouble + "\n")
              + f"{name:24} {tally}{took}\n", end="", flush=True)
        self.total.add(tally)

    def _line(self, suite: Suite) -> str:
        return shlex.join(["run_suite", suite.kind, suite.name, suite.cases])

    def _boot(self, suites: Sequence[Suite], script: str = "",
              overlays: Sequence[str] = (), cpus: int = 2,
              cmdline: str = machine.NO_FBCON,
              shares: Mapping[str, Path] | None = None) -> str:
        """A guest takes each suite that no other has claimed."""
        claims = self.logs / "claims"
        counted = suites[0].name in COUNTED
        cmdline += f" {DOUBLE_BUFFERS}" * counted
        exports = "".join(f"export {k}={shlex.quote(v)}\n"
                          for k, v in self.env.items())
        script = (exports + (host.TESTING / "guest/suites.sh").read_text()
                  + self.prologue + script + "\n".join(map(self._line, suites))
                  + f"\n{self.epilogue}")
        with self.guest.start(script, overlays=overlays, cpus=cpus,
                              counted=counted,
                              cmdline=f"{cmdline} {self.cmdline}",
                              shares={"logs": self.logs, **(shares or {})}
                              ) as vm:
            job = vm.console.parent
            done: list[str] = []
            deadline = time.monotonic() + self.timeout
            running, offset = True, 0
            while running:
                time.sleep(0.3)
                running = (vm.running() and not self.stopped
                           and time.monotonic() < deadline)
                begun = read(job / "begun").split()
                for name in begun[len(done):]:
                    log = vm.log()
                    end = log.find(f"suite {name} ends", offset)
                    # The last suite also answers for the shutdown.
                    if running and (end < 0 or name == begun[-1]):
                        break
                    end = len(log) if name == begun[-1] else end
                    self._finish(name, read(self.logs / f"{name}.tap"),
                                 log[offset:end])
                    done.append(name)
                    offset, deadline = end, time.monotonic() + self.timeout
            log = vm.log()
        (self.logs / f"console-{job.name}.log").write_text(log)
        if not done and not all((claims / s.name).exists() for s in suites):
            raise host.Failure("the guest ran nothing:\n"
                               + read(job / "output") + log[-3000:])
        return log

    def _shared(self, suites: Sequence[Suite], cpus: int) -> None:
        # A guest that crashed leaves the rest to a new one.
        while not self.stopped and any(
                not (self.logs / "claims" / s.name).exists() for s in suites):
            self._boot(suites, cpus=cpus)

    def _alone(self, suite: Suite) -> None:
        log = self._boot(
            [suite], overlays=suite.overlays,
            cmdline="vt.global_cursor_default=0",
            script=f"export OVERLAYS={shlex.quote(' '.join(suite.overlays))}\n"
            f"echo {suite.ending} > /tmp/ending\n")
        if kept := sorted(self.logs.glob(f"{suite.name}-*.ppm")):
            lit = report.lit_at_shutdown(log)
            right = all(
                lit.get(file.stem.rpartition("-")[2], "-")[0]
                == report.checksum(file.read_bytes()) for file in kept)
            self._finish(f"{suite.name}-{suite.ending}", "1..1\n"
                         + "not " * (not right) + "ok 1 the glass is kept\n")
            return
        dark = report.dark_at_shutdown(log) == sum(
            Path(each).read_text().count("oled@") if each.endswith(".dts")
            else 1 for each in suite.overlays)
        self._finish(f"{suite.name}-{suite.ending}",
                     f"1..1\n{'ok' if dark else 'not ok'} 1 nothing is lit\n")

    def _python(self, suite: Suite) -> None:
        files = host.fresh(self.guest.scratch / suite.name)
        userland.add_library(files)
        for folder in (host.TESTING / suite.name, host.PROJECT / "examples"):
            shutil.copytree(folder, files / folder.name)
        for name in "vm/unittap.py", "vm/miswire.py", "python/board.py":
            shutil.copy(host.TESTING / name, files)
        self._boot([suite], userland.ENTER, suite.overlays, cpus=1, shares={
            "files": files,
            "debian": userland.root("python", PYTHON_PACKAGES,
                                    self.guest.kernel.arch)})

    def _host(self, suite: Suite) -> None:
        start = time.monotonic()
        output = subprocess.run(
            [sys.executable, "-m", "vm.unittap", "host", suite.cases],
            cwd=host.TESTING, env=os.environ | self.env, text=True,
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT).stdout
        self._finish(suite.name,
                     f"{output}# seconds: {time.monotonic() - start:.0f}\n")

    def all(self, suites: Sequence[Suite], jobs: int) -> report.Tally:
        (self.logs / "claims").mkdir()
        shared = [s for s in suites if s.kind in ("kunit", "selftest")]
        with ThreadPoolExecutor(jobs) as pool:
            racing = [s for s in shared if s.name in RACING]
            counted = [s for s in shared if s.name in COUNTED]
            calm = [s for s in shared if s not in racing + counted]
            tasks = [pool.submit(self._shared, racing, 2),
                     pool.submit(self._shared, counted, 1)]
            # These cannot be shared out, so they must not come last.
            tasks += [pool.submit(self._host, s)
                      for s in suites if s.kind == "host"]
            tasks += [pool.submit(self._python, s)
                      for s in suites if s.kind == "python"]
            tasks += [pool.submit(self._shared, calm, 1)
                      for _ in range(min(jobs, len(calm)))]
            tasks += [pool.submit(self._alone, s)
                      for s in suites if s.kind == "boot"]
            try:
                for task in tasks:
                    task.result()
            finally:
                self.stopped = True
                pool.shutdown(cancel_futures=True)
        return self.total
