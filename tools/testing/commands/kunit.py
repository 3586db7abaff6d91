# SPDX-License-Identifier: GPL-2.0-only
# Needs: @kernel
"""Puts this project in a kernel's tree, and runs its suites with kunit.py."""

import os
import re
import subprocess
from pathlib import Path

from vm import headers, host, kernel, project, report


def under_uml(tree: Path) -> list[str]:
    """Without the largest of the parts that no suite uses."""
    return [f"--build_dir={host.CACHE}/build/kunit-uml",
            "--kconfig_add=CONFIG_EXPERT=y",
            *(f"--kconfig_add=CONFIG_{name}=n" for name in (
                *kernel.UNUSED, "COMPACTION", "COREDUMP", "HWMON", "INPUT",
                "PCI_QUIRKS", "PROC_FS", "SUSPEND"))]


def under_qemu(tree: Path) -> list[str]:
    """With the options of a kernel that is built anyway, and its objects."""
    recipe = kernel.RECIPES["arm32"]
    build = kernel.borrowed_build("arm32", tree)
    # kunit.py insists on each option, and some hold the versions of compilers.
    # Those may have changed since that kernel was built.
    today = host.WORK / "kunit-options"
    kernel.configure(kernel.source(recipe.source), today,
                     kernel.options(*recipe.fragments), recipe.arch)
    options = (today / ".config").read_text()
    # kunit.py loads no modules, and it insists on one more serial port.
    (build / "base.config").write_text(
        re.sub(r".*_PL010 .*\n", "", options).replace("=m\n", "=y\n"))
    return [f"--build_dir={build}", f"--kunitconfig={build}/base.config",
            "--arch=arm", f"--cross_compile={kernel.ARM.triplet}-"]


def main() -> int:
    total = report.Tally()
    files = list(host.PROJECT.glob("kunit/*-test.c"))
    with project.in_a_kernel_tree() as tree:
        # Borrowed objects are kept only under the same flags.
        for way, options, flags in (
                ("uml", under_uml, kernel.SMALL),
                ("qemu", under_qemu, kernel.RECIPES["arm32"].env)):
            if way == "uml" and headers.native() != "amd64":
                host.say("Leaving out UML, which needs an x86 machine")
                continue
            host.say(f"Building and running the suites under {way.upper()} "
                     "(the first time takes several minutes)")
            command = ["/usr/bin/python3", "tools/testing/kunit/kunit.py",
                       "run", "--kunitconfig=drivers/tiny-oled/kunit",
                       *options(tree)]
            with kernel.quick_gcc() as quick:
                result = subprocess.run(
                    command, cwd=tree, text=True, stdin=subprocess.DEVNULL,
                    env=os.environ | flags | quick,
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
