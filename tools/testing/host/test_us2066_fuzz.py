# SPDX-License-Identifier: GPL-2.0-only
"""Fuzzes the text driver's parsers with libFuzzer.

SEED picks the run; SOAK=1 makes it long.
"""
import os
import subprocess

from support import PROJECT, InFolder
from vm import project

DRIVER = PROJECT / "drivers/auxdisplay/us2066"
FUZZ = PROJECT / "tools/testing/fuzz"
PURE = ("us2066-command.c", "us2066-effects.c", "us2066-numbers.c",
        "us2066-plan.c", "us2066-screen.c", "extras/us2066-charset.c",
        "extras/us2066-text.c", "extras/*/*.c")
ROUNDS = 2_000_000 if os.environ.get("SOAK") else 8_000
# Pieces that are worth splicing in
WORDS = (b"\r\n", b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff", b"\xed\x9f\xbf",
         b"\xd8\x3d\xdd\x14", b"\xf4\x8f\xbf\xbf", *(
             "19 99999 G0 G7 1f \x1b[ \x1b[L \x1b] \x1b( \x1b\\ \u0301 é € ° "
             "\x1b[Ly0; \x1b[Ly3; \x1b[LG01f; \x1b[LM9; \x1b%G "
             "`~\\ ▁▂▃▄ ▅▆▇█ ё ł カ Щука бгджзий ЖУК ゃ っ ｶﾞ ガ μ ά … ⅒ œ"
         ).encode().split())


class Fuzz(InFolder):
    def run_here(self, *command):
        done = subprocess.run(command, cwd=self.folder, text=True,
                              errors="replace", capture_output=True)
        self.assertEqual(done.returncode, 0, done.stderr[-4000:])

    def test_no_input_breaks_a_parser(self):
        project.stand_in_for_headers(self.folder, DRIVER)
        self.write("words", "".join(
            '"' + "".join(f"\\x{byte:02x}" for byte in word) + '"\n'
            for word in WORDS).encode())
        self.run_here(
            "clang", "-std=gnu2x", "-O1", "-g", "-Wall", "-Wno-pointer-sign",
            "-Werror", "-funsigned-char", "-DTINY_OLED_EXTRAS",
            "-fsanitize=fuzzer,address,undefined",
            # Tracing each comparison would take most of the time.
            "-fno-sanitize-coverage=trace-cmp", "-fno-sanitize-recover=all",
            "-I.", f"-I{DRIVER}", "-include", FUZZ / "kernel.h",
            FUZZ / "us2066.c", "-o", "fuzz",
            *(file for pattern in PURE for file in DRIVER.glob(pattern)))

        (self.folder / "kept").mkdir()
        self.run_here("./fuzz", "kept", "-dict=words", f"-runs={ROUNDS}",
                      "-max_len=256", "-len_control=0", "-detect_leaks=0",
                      "-seed=" + os.environ.get("SEED", "1"))
        self.assertGreater(len(os.listdir(self.folder / "kept")), 100)
