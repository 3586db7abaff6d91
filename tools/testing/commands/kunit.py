# SPDX-License-Identifier: GPL-2.0-only
# Needs: @kernel
"""Puts this project in a kernel's tree, and runs its suites with kunit.py."""

import re
import subprocess

from vm import headers, host, kernel, project, report

WAYS = {"uml": (),
        "qemu": ("--arch=arm64", f"--cross_compile={kernel.CROSS_COMPILE}")}


def main() -> int:
    total = report.Tally()
    files = list(host.PROJECT.glob("kunit/*-test.c"))
    with project.in_a_kernel_tree() as tree:
        for way, options in WAYS.items():
            if way == "uml" and headers.native() != "amd64":
                host.say("Leaving out UML, which needs an x86 machine")
                continue
            host.say(f"Building and running the suites under {way.upper()} "
                     "(the first time takes several minutes)")
            result = subprocess.run(
                ["/usr/bin/python3", "tools/testing/kunit/kunit.py", "run",
                 "--kunitconfig=drivers/tiny-oled/kunit", *options,
                 f"--build_dir={host.CACHE}/build/kunit-{way}"],
                cwd=tree, text=True, stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
            # It is content with no suite at all, so count the drivers'.
            passed = re.findall(r"=+ \[PASSED] (?:ssd1333|us2066)-\S+ =",
                                result.stdout)
            if result.returncode or len(passed) != len(files):
                print(result.stdout, end="")
                total.failed.append(f"{way}: {len(passed)} suites passed, "
                                    f"of {len(files)}")
            else:
                print(*re.findall(r"Testing complete.*", result.stdout))
                total.passed += len(passed)
    return report.conclude(total)
