# SPDX-License-Identifier: GPL-2.0-only
"""Turns what a guest printed into results."""

import re
import tomllib
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

# The first line of each kind of report that fails a run. The device tree core
# prints a "WARNING: memory leak" for every overlay, which is not one.
KERNEL_REPORT = re.compile(
    r"^(?:\[[ \d.]+\] )?(?:BUG: |WARNING: |UBSAN: |INFO: (?:task|trying|rcu)|"
    r"rcu: INFO|Unable to handle|Internal error|Kernel panic|"
    r"-+\[ cut here \]|kmemleak: \d+ new suspected|.*\*ERROR\*.*timed out)",
    re.M)
RESULT = re.compile(r"( *)(ok|not ok) \d+ (?:- )?(.*?)( # SKIP.*)?")
FIGURE = re.compile(r"# figure: (\d+) (.*)")
PLAN = re.compile(r"( *)1\.\.(\d+).*")


@dataclass
class Tally:
    passed: int = 0
    skipped: list[str] = field(default_factory=list)
    failed: list[str] = field(default_factory=list)
    figures: Counter[str] = field(default_factory=Counter)

    def add(self, other: "Tally") -> None:
        self.passed += other.passed
        self.skipped += other.skipped
        self.failed += other.failed
        self.figures += other.figures

    def __str__(self) -> str:
        skips = f", {len(self.skipped)} skipped" if self.skipped else ""
        return f"{self.passed} passed, {len(self.failed)} failed{skips}"


def tally(suite: str, output: str) -> Tally:
    """Counts the innermost results of TAP or KTAP, and checks its plans."""
    counts = Tally()
    planned = seen = inner = 0
    for line in output.splitlines():
        line = re.sub(r"^\[[ \d.]+\] ", "", line)
        if figure := FIGURE.fullmatch(line):
            counts.figures[figure[2]] += int(figure[1])
        if (plan := PLAN.fullmatch(line)) and not plan[1]:
            planned += int(plan[2])
        if not (result := RESULT.fullmatch(line)):
            continue
        depth, failed = len(result[1]), result[2] == "not ok"
        sums_up, inner = depth < inner, depth
        seen += not depth
        if sums_up and (counts.failed or not failed):
            continue
        if failed:
            counts.failed.append(f"{suite}: {result[3]}")
        elif result[4]:
            counts.skipped.append(f"{suite}: {result[3]}{result[4]}")
        else:
            counts.passed += 1
    # Linux 6.1 prints no plan for a module's KUnit suites.
    planned = planned or len(re.findall(r"^    # Subtest: ", output, re.M))
    if not planned or seen != planned:
        counts.failed.append(f"{suite}: {seen} results of {planned} planned")
    return counts


def fail_unexpected_skips(counts: Tally, release: str) -> None:
    """`release` is the kernel's. skips.toml has the skips that are allowed."""
    def numbers(version: str) -> list[int]:
        return [int(each) for each in re.findall(r"\d+", version)[:2]]

    allowed = tomllib.loads(
        (Path(__file__).parents[1] / "skips.toml").read_text())
    for line in list(counts.skipped):
        case = allowed.get(line.partition(" # SKIP")[0])
        if not case or numbers(release) >= numbers(case["before"]):
            counts.skipped.remove(line)
            counts.failed.append(f"{line}, which skips.toml does not allow")


def kernel_report(log: str) -> str:
    """The beginning of the first KASAN, lockdep, WARN or like report."""
    found = KERNEL_REPORT.search(log)
    return "\n".join(log[found.start():].splitlines()[:90]) if found else ""


def dark_at_shutdown(log: str) -> int:
    """How many panels the simulator last saw dark, with no rule broken."""
    return len(re.findall(r"at shutdown \S+ lit=0 .*violations=0 ", log))


def lit_at_shutdown(log: str) -> dict[str, tuple[str, int]]:
    """For each panel that stayed lit: its glass's checksum, and its light."""
    return {name: (checksum, int(light)) for name, checksum, light
            in re.findall(r"at shutdown (\S+) lit=1 .*violations=0 "
                          r"glass=(\w+) light=(\d+)", log)}


def checksum(ppm: bytes) -> str:
    """Of a glass, as the simulator gives it at shutdown."""
    total = 0
    for byte in ppm.split(b"\n", 3)[3]:
        total = (31 * total + byte) & 0xffffffff
    return f"{total:08x}"


def conclude(total: Tally) -> int:
    """Prints a run's last lines, and returns its exit status."""
    for name, count in sorted(total.figures.items()):
        print(f"{count:12,} {name}")
    for line in total.skipped:
        print(f"skipped {line}")
    for line in total.failed:
        print(f"FAILED {line}")
    print(total)
    return bool(total.failed or not total.passed)
