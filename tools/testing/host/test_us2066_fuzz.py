# SPDX-License-Identifier: GPL-2.0-only
"""Fuzzes the text driver's parsers, keeping inputs that reach new code.

SEED picks the run; SOAK=1 makes it long.
"""
import os
import subprocess

from support import PROJECT, InFolder
from vm import project

DRIVER = PROJECT / "drivers/auxdisplay/us2066"
FUZZ = PROJECT / "tools/testing/fuzz"
PURE = ("us2066-command.c", "us2066-plan.c", "us2066-screen.c",
        "extras/us2066-charset.c", "extras/us2066-rom.c",
        "extras/us2066-text.c", "extras/*/*.c")
ROUNDS = 2_000_000 if os.environ.get("SOAK") else 8_000
GCC = ["gcc", "-O1", "-g", "-Wall", "-Werror", "-funsigned-char",
       "-fsanitize=address,undefined", "-fno-sanitize-recover=all"]


class Fuzz(InFolder):
    def run_here(self, *command):
        done = subprocess.run(
            command, cwd=self.folder, text=True, capture_output=True,
            env=os.environ | {"ASAN_OPTIONS": "handle_abort=1:detect_leaks=0"})
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def test_no_input_breaks_a_parser(self):
        project.stand_in_for_headers(self.folder, DRIVER)
        self.write("pure.c", "".join(
            f'#include "{file}"\n' for pattern in PURE
            for file in sorted(DRIVER.glob(pattern))).encode())

        kernel = ["-I.", f"-I{DRIVER}", "-include", FUZZ / "kernel.h"]
        self.run_here(*GCC, *kernel, "-fsanitize-coverage=trace-pc",
                      "-c", "pure.c")
        self.run_here(*GCC, *kernel, FUZZ / "engine.c", FUZZ / "us2066.c",
                      "pure.o", "-o", "fuzz")

        kept = self.run_here("./fuzz", os.environ.get("SEED", "1"),
                             str(ROUNDS))
        self.assertGreater(int(kept), 100)
