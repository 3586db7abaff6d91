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
PURE = ("charset", "command", "decode", "escape", "parse", "plan", "render",
        "rom", "screen", "spell", "tables", "term", "text", "typeset")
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
            f'#include "us2066-{part}.c"\n' for part in PURE).encode())

        kernel = ["-I.", f"-I{DRIVER}", "-include", FUZZ / "kernel.h"]
        self.run_here(*GCC, *kernel, "-fsanitize-coverage=trace-pc",
                      "-c", "pure.c")
        self.run_here(*GCC, *kernel, FUZZ / "engine.c", FUZZ / "us2066.c",
                      "pure.o", "-o", "fuzz")

        kept = self.run_here("./fuzz", os.environ.get("SEED", "1"),
                             str(ROUNDS))
        self.assertGreater(int(kept), 100)
