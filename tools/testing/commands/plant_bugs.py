# SPDX-License-Identifier: GPL-2.0-only
# Needs: @kernel
"""Plants bugs in a copy of the project, one by one. Each must fail a test."""

import argparse
import os
import re
import shutil
import subprocess
import tomllib

from vm import host, kernel, report

# A comment that is not a figure, a time, a model's trace or KUnit's heading
REASON = re.compile(
    r"^ *# (?!\S+: \d+\b|\d+ s$|Subtest: |module: |.*pass:)(.*)", re.M)


def main() -> int:
    parser = argparse.ArgumentParser(prog="run plant-bugs",
                                     description=__doc__)
    parser.add_argument("names", nargs="*", help="parts of the bugs' names")
    parser.add_argument("--kernel", default=kernel.DEFAULT, metavar="NAME|DIR")
    args = parser.parse_args()

    # The runs below are silent, so a first build shows its progress here.
    kernel.get(args.kernel)
    bugs = tomllib.loads((host.TESTING / "bugs.toml").read_text())
    copy = host.WORK / "planted"
    shutil.copytree(host.PROJECT, host.fresh(copy), symlinks=True,
                    dirs_exist_ok=True,
                    ignore=shutil.ignore_patterns(".git", "out"))
    total = report.Tally()
    for name, bug in bugs.items():
        if not any(part in name for part in args.names or [""]):
            continue
        file, = (found for top in ("drivers", "tools")
                 for found in (copy / top).rglob(bug["file"]))
        sound = file.read_text()
        if sound.count(bug["right"]) != 1:
            raise host.Failure(f"{name}: {file.name} must hold this once: "
                               + bug["right"])
        file.write_text(sound.replace(bug["right"], bug["wrong"]))
        words = ([bug["command"]] if "command" in bug else [
            "tests", "--kernel", bug.get("kernel", args.kernel), bug["tests"]])
        output = subprocess.run(
            [copy / "tools/testing/run", *words], text=True,
            env=os.environ | {"PLANTED": name}
            | ({"PATIENCE": "8"} if "tests" in bug else {}),
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT).stdout
        file.write_text(sound)

        # Not the exit status: a bug that does not compile proves nothing.
        if caught := re.search(r"^FAILED (?!.* 0 results)(.*)", output, re.M):
            print(f"{name}: caught by {caught[1]}", flush=True)
            # The reader can then see that it failed for the bug's sake.
            for reason in REASON.findall(output)[:1]:
                print(f"    {reason}", flush=True)
            total.passed += 1
        else:
            print(f"{name}: not caught\n{output[-1500:]}", flush=True)
            total.failed.append(name)
    return report.conclude(total)
