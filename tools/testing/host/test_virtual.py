# SPDX-License-Identifier: GPL-2.0-only
"""Virtual panels. ../python compares them with the real drivers."""
import os
import pty
import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from unittest import mock

from mock_panels import BLUE, RED, WithPanels, colors
from PIL import Image
from support import COMMAND, InFolder
import tiny_oled
import tiny_oled.luma
from vm import manual

COLOR, MODULE = "virtual:nhd-1.69-160128b", "virtual:nhd-0216aw"
# As on a system that is not Linux, or not even Unix
ELSEWHERE = """
import os, select, signal, socket, subprocess, sys, time, psutil
for name in "fcntl", "grp", "pwd", "resource", "termios":
    sys.modules[name] = None
del os.uname, os.killpg, os.pread, os.pwrite, os.statvfs, signal.SIGPIPE
del select.select, socket.AF_NETLINK, time.tzset, psutil.sensors_temperatures
from tiny_oled.cli.main import main
sys.exit(main())
"""


class InFiles(WithPanels):
    def setUp(self):
        super().setUp()
        os.environ["TMPDIR"] = str(self.folder)
        self.enterContext(mock.patch("tempfile.tempdir", str(self.folder)))
        self.png, self.txt = self.folder / "a.png", self.folder / "a.txt"
        self.color, self.module = f"{COLOR}:{self.png}", f"{MODULE}:{self.txt}"

    def picture(self):
        with Image.open(self.png) as image:
            return image.convert("RGB")

    def lines(self):
        return [*map(str.rstrip, self.txt.read_text().splitlines())]


class Files(InFiles):
    def test_a_picture_outlasts_its_command_and_being_off(self):
        os.environ["TINY_OLED_PANEL"] = self.color
        self.command("print", "--background=red", "Hi")
        lit = self.picture()
        self.assertEqual((lit.size, lit.getpixel((0, 0))), ((160, 128), RED))
        self.command("off")
        self.assertIsNone(self.picture().getbbox())
        self.assertIn("switched off", self.command(
            "screenshot", shot := self.folder / "shot.png"))
        self.assertEqual(Image.open(shot).tobytes(), lit.tobytes())
        self.command("brightness", "50%")
        self.command("on")
        self.assertEqual(self.picture().getpixel((0, 0)), (128, 0, 0))
        self.assertEqual(self.command("brightness"), "50%")
        self.assertEqual(self.frames, [])

        self.png.unlink()
        self.assertEqual(self.command("brightness"), "100%")

    def test_luma(self):
        device = tiny_oled.luma.device(self.color)
        device.display(Image.new("RGB", device.size, "blue"))
        self.assertEqual(colors(self.picture()), {BLUE})
        device.hide()
        self.assertIsNone(self.picture().getbbox())
        device.cleanup()

    def test_rows_glyphs_and_substitutes(self):
        with tiny_oled.open(self.module) as panel:
            self.assertFalse(panel.has_pixels)
            panel.print("\1\2 中 e\u0301\nold")
            panel.set_glyph(1, [31])
            self.assertEqual(self.txt.read_text(),
                             f"{'①  ? é':16}\n{'old':16}\n")

            # The manual's example, with no slot left for its letters
            for number in range(8):
                panel.set_glyph(number, [31])
            panel.set_row(0, "".join(map(chr, range(8))))
        self.command("print", "-p", self.module, "--row=1", "Кино Live")
        self.assertEqual(self.lines(), ["⓪①②③④⑤⑥⑦", "Kino Live"])

    def test_the_marquee_moves_while_the_panel_is_open(self):
        with tiny_oled.open(self.module) as panel:
            panel.marquee = 20
            panel.print("a title that is far too long\nstill")
            self.assertEqual(self.lines(), ["a title that is", "still"])
            deadline = time.monotonic() + 60
            while "too long" not in self.lines()[0]:
                self.assertLess(time.monotonic(), deadline)
                time.sleep(0.01)
        self.assertEqual(self.lines()[1], "still")

    def test_writers_share_it_and_a_reader_sees_whole_files(self):
        def write(row):
            with tiny_oled.open(self.module) as panel:
                for count in range(100):
                    panel.set_row(row, count)

        self.command("clear", "-p", self.module)
        with ThreadPoolExecutor(2) as pool:
            writers, last = [pool.submit(write, row) for row in (0, 1)], [0, 0]
            while not all(each.done() for each in writers):
                now = [int(each or 0) for each in self.lines()]
                self.assertEqual([new >= old for new, old in zip(now, last)],
                                 [True, True])
                last = now
        self.assertEqual(self.lines(), ["99", "99"])

    def test_bad_names(self):
        for name, message in (
                ("virtual", "Choose from: nhd-1.69"),
                ("virtual:nhd-0216w", "Did you mean"),
                (f"{COLOR}:a.txt", "must end in .png"),
                (f"{MODULE}:a.png", "must end in .txt"),
                (f"{COLOR}:/none/a.png", "no folder /none")):
            self.assertIn(message, self.command("clear", "-p", name, status=1))
        self.command("test", "-p", self.color)
        self.assertIn("would replace", self.command("show", "-p", self.color,
                                                    self.png, status=1))
        self.assertIn("no boot", self.command("print", "-p", COLOR, "--at",
                                              "boot", "x", status=1))

    def test_each_subcommand_that_draws_needs_no_linux(self):
        Image.new("RGB", (2000, 1600), "blue").save(blue := self.folder
                                                    / "blue.png")
        for panel, file, lines in (
                (self.color, self.png, [f"show {blue}", "show --follow -"]),
                (self.module, self.txt, [])):
            for line in (*lines, "test", "print Hi", "print", "print --follow",
                         "dashboard --once --command=a=id", "clear", "off",
                         "on", "brightness 9%"):
                file.unlink(missing_ok=True)
                done = subprocess.run(
                    [sys.executable, "-Bc", ELSEWHERE, *line.split(), "-p",
                     panel], input=blue.read_bytes(), capture_output=True,
                    cwd=COMMAND.parent)
                self.assertEqual((done.returncode, file.exists()), (0, True),
                                 f"{line}: {done.stderr.decode()}")


class InATerminal(InFolder):
    def test_it_draws_in_place_and_fits_the_window(self):
        main, side = pty.openpty()
        with subprocess.Popen([sys.executable, "-Bc", f"""if True:
                import tiny_oled
                with tiny_oled.open("{COLOR}") as panel:
                    for color in "red", "red", "blue":
                        panel.print(background=color)
                """], stdout=side, cwd=COMMAND.parent, env=os.environ | {
                "TMPDIR": str(self.folder), "COLUMNS": "80", "LINES": "24"}):
            os.close(side)
            shown = subprocess.run(["cat"], stdin=main,
                                   capture_output=True).stdout.decode()
        os.close(main)
        _, first, second = shown.split("\x1b[H")
        self.assertIn("38;2;255;0;0;", first)
        self.assertIn("38;2;0;0;255;", second)
        self.assertTrue(second.endswith("\x1b8"))
        lines = re.sub(r"\x1b(\[[\d;]*\w|\d)", "", second).splitlines()
        self.assertEqual((len(lines), lines[1]), (21, f"│{'▀' * 45}│"))


class Recipe(InFolder):
    def test_testing_a_program_of_ones_own(self):
        done = subprocess.run(
            ["sh", "-ec", manual.recipes("virtual")["test"]], text=True,
            cwd=self.folder, capture_output=True, env=os.environ | {
                "PYTHONPATH": str(COMMAND.parent), "PATH": "/usr/bin",
                "TMPDIR": str(self.folder)})
        self.assertRegex(done.stderr, r"(?s)Ran 1 test.*OK")
