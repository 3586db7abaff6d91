# SPDX-License-Identifier: GPL-2.0-only
# Needs: make
"""Runs all that a release needs, and says at the end what passed."""

import subprocess
import time

from vm import host

TARGETS = ("lint", "test", "test-kunit", "test-kernels", "test-upstream",
           "test-clients", "test-try", "test-desktop", "test-appliance",
           "test-install", "test-fresh", "test-bugs", "soak", "bench")


def main() -> int:
    lines, failed = [], False
    for target in TARGETS:
        host.say(f"make {target}")
        start = time.monotonic()
        status = subprocess.run(["make", target], cwd=host.PROJECT).returncode
        failed |= bool(status)
        lines.append(f"make {target:15} {'FAILED' if status else 'passed'} "
                     f"{(time.monotonic() - start) / 60:4.0f} min")
    print("", *lines, sep="\n")
    return failed
