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
    results = dict.fromkeys(TARGETS, "not run")
    failed = False
    try:
        for target in TARGETS:
            host.say(f"make {target}")
            results[target] = "stopped"
            start = time.monotonic()
            status = subprocess.call(["make", target], cwd=host.PROJECT)
            failed |= bool(status)
            results[target] = (f"{'FAILED' if status else 'passed'} "
                               f"{(time.monotonic() - start) / 60:4.0f} min")
    finally:
        # This takes hours, so after Ctrl-C it is worth knowing what is left.
        print()
        for target, result in results.items():
            print(f"make {target:15} {result}")
    return failed
