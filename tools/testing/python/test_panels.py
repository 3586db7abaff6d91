# SPDX-License-Identifier: GPL-2.0-only
"""The library and the command, on the real drivers."""
import ctypes
import fcntl
import os
import random
import stat
import struct
import subprocess
import tempfile
import traceback
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from types import SimpleNamespace

import tiny_oled
import tiny_oled.luma
from board import (BIG, FOUR, SIM, SMALL, TWO, WIRING, OnTheBoard,
                   comes_back, figures, glass, is_lit, rows, sysfs)
from luma.core.render import canvas
from PIL import Image
from tiny_oled.cli import bystanders
from tiny_oled.cli.dashboard import Dashboard
from tiny_oled.system.readings import Reading


def blocks(size):
    """In colours that every depth has"""
    return Image.frombytes("RGB", (8, 8), bytes(
        random.choice((0, 255)) for _ in range(192))).resize(size, 0)


def node_of(name):
    return Path("/dev", os.listdir(sysfs(name) / "graphics")[0])


def lcd_and_other():
    return (TWO, FOUR) if (sysfs(TWO) / "lcd").exists() else (FOUR, TWO)


class Library(OnTheBoard):
    def test_pictures_and_text_reach_the_glass(self):
        for name, size in ((BIG, (128, 160)), (SMALL, (64, 64))):
            with tiny_oled.open(name) as panel:
                self.assertEqual(panel.size, size)
                panel.show(image := blocks(size))
                self.shows(name, image)
                self.assertEqual(panel.screenshot().tobytes(), image.tobytes())
                self.assertEqual(panel.print("21.5 °C", color="lime"), [])
                self.assertEqual(panel.screenshot().getextrema(),
                                 ((0, 0), (0, 255), (0, 0)))
                self.shows(name, panel.screenshot())
                panel.clear()
                self.shows(name, Image.new("RGB", size))

    def test_names(self):
        [card] = (sysfs(SMALL) / "drm").glob("card?")
        for word, name in (("nhd-0.6-6464g", SMALL), ("spi0-1", SMALL),
                           (node_of(SMALL), SMALL), (node_of(BIG), BIG),
                           (f"/dev/dri/{card.name}", SMALL),
                           ("i2c1@0x3d", FOUR), (sysfs(FOUR) / "text", FOUR),
                           (f"/dev/us2066-{TWO}", TWO),
                           ("/dev/lcd", lcd_and_other()[0])):
            with tiny_oled.open(word) as panel:
                self.assertIn(name, repr(panel))
        for word, message in ((None, "several panels.*spi0.0.*spi0.1"),
                              ("/dev/null", "no panel is called")):
            with self.assertRaisesRegex(tiny_oled.NotFoundError, message):
                tiny_oled.open(word)

    def test_rows(self):
        with tiny_oled.open(FOUR) as panel:
            self.assertEqual(panel.size, (20, 4))
            panel.print("21.5 °C\nb\nc")
            panel.set_row(1, "a row that is longer than the module")
            panel.set_row(3, 4)
            # That is the degree sign of this module's ROM.
            self.assertEqual(rows(FOUR), "21.5 ⁰C\na row that is longer\nc\n4")
            self.assertEqual(panel.screenshot().split("\n")[2], "c".ljust(20))
            panel.marquee = 10
            self.assertEqual(panel.marquee, 10)
            self.addCleanup((sysfs(FOUR) / "marquee").write_text, "0")
            self.comes_to(lambda: "module" in rows(FOUR), True)
        with tiny_oled.open(FOUR) as panel:
            panel.set_row(1, "")
        self.assertEqual(rows(FOUR), "21.5 ⁰C\n\nc\n4")

    def test_two_threads_never_leave_a_stale_row(self):
        with tiny_oled.open(TWO) as panel, ThreadPoolExecutor(2) as pool:
            for n in range(40):
                list(pool.map(panel.set_row, (0, 1), (f"a {n}", f"b {n}")))
                self.assertEqual(rows(TWO), f"a {n}\nb {n}")

    def test_a_glyph_in_any_encoding(self):
        (sysfs(TWO) / "encoding").write_text("raw")
        self.addCleanup((sysfs(TWO) / "encoding").write_text, "utf-8")
        with tiny_oled.open(TWO) as panel:
            panel.set_glyph(0, [0b11111, 0b10001])
            self.assertEqual(panel.print("\0 für €"), [])
        self.assertRegex(rows(TWO), "^\ue000 für [\ue001-\ue007]$")
        self.assertEqual([glass(TWO).getpixel((x, 1))[0] for x in range(5)],
                         [255, 0, 0, 0, 255])

    def test_off_and_on(self):
        for name in BIG, TWO:
            with tiny_oled.open(name) as panel:
                panel.off()
                self.assertFalse(is_lit(name))
                panel.on()
                self.comes_to(lambda: is_lit(name), True)

    def test_brightness(self):
        for name, key in ((BIG, "light_green"), (TWO, "contrast")):
            with tiny_oled.open(name) as panel:
                lights = []
                for panel.brightness in (0.2, 1):
                    lights.append(int(figures(name, "state")[key]))
                self.assertLess(0, lights[0])
                self.assertLess(lights[0], lights[1])

    def test_a_dark_gradient_has_its_true_light(self):
        def light(value):
            return (value / 255 / 12.92 if value <= 10
                    else ((value / 255 + 0.055) / 1.055) ** 2.4)

        with tiny_oled.open(SMALL) as panel:
            panel.show(Image.frombytes("L", (64, 64), bytes(range(64)) * 64))
        # This returns when the picture is on the glass.
        (sysfs(SMALL) / "gamma").write_text("srgb")
        seen = struct.unpack(">12288H", (SIM / "panels" / SMALL / "light")
                             .read_bytes()[-24576:])
        for left in range(0, 64, 4):
            for color in range(3):
                self.assertAlmostEqual(
                    sum(seen[3 * (64 * y + left + x) + color]
                        for y in range(64) for x in range(4)) / 256 / 65535,
                    sum(light(left + x) for x in range(4)) / 4, delta=0.002)

    def test_no_screenshot_of_a_drm_program(self):
        [card] = (sysfs(SMALL) / "drm").glob("card?")
        with tiny_oled.open(SMALL) as panel:
            with open(f"/dev/dri/{card.name}", "r+b", buffering=0) as drm:
                panel.screenshot()
                # MODE_GETRESOURCES for the CRTC, and MODE_SETCRTC to end it
                crtc = ctypes.c_uint32()
                fcntl.ioctl(drm, 0xc04064a0, struct.pack(
                    "4Q8I", 0, ctypes.addressof(crtc), 0, 0, 0, 1, *[0] * 6))
                fcntl.ioctl(drm, 0xc06864a2,
                            struct.pack("QII88x", 0, 0, crtc.value))
                with self.assertRaisesRegex(tiny_oled.DeviceError, "DRM"):
                    panel.screenshot()
            panel.screenshot()

    def test_a_bus_error_is_named(self):
        control = SIM / "panels" / TWO / "control"
        control.write_text("dead")
        try:
            with self.assertRaisesRegex(tiny_oled.DeviceError,
                                        "1-003c: .*check its wires"):
                tiny_oled.open(TWO).print("kept")
        finally:
            control.write_text("heal")
        self.comes_to(lambda: rows(TWO), "kept")


class Command(OnTheBoard):
    def test_off_lasts_until_on(self):
        self.command("off")
        self.assertEqual(self.command("print", "Hi").count("switched off"), 4)
        self.assertEqual([*map(is_lit, WIRING)], [False] * 4)
        self.command("on")
        self.comes_to(lambda: [*map(is_lit, WIRING)], [True] * 4)
        self.assertEqual((rows(TWO), rows(FOUR)), ("Hi", "Hi"))
        self.assertIsNotNone(glass(SMALL).getbbox())

    def test_test_starts_afresh_and_status_sees_a_loose_plug(self):
        control = SIM / "panels" / TWO / "control"
        control.write_text("loose")
        try:
            self.comes_to(lambda: (sysfs(TWO) / "fault").read_text(), "bus\n")
            self.assertIn(f"{TWO} does not answer",
                          self.command("status", status=1))
        finally:
            control.write_text("heal")
        for name in SMALL, TWO:
            (sysfs(name) / "resend").write_text("0")
            self.addCleanup((sysfs(name) / "resend").write_text, "10")
            (SIM / "panels" / name / "control").write_text("brownout")
            self.command("test", name)
            self.assertTrue(is_lit(name))
            (SIM / "panels" / name / "control").write_text("clear-violations")
        self.assertTrue(rows(TWO).startswith("1abc"))

    def test_on_lights_an_idle_panel(self):
        self.command("print", "Hi")
        for name in (SMALL, TWO):
            delay, control = (sysfs(name) / "power" / each
                              for each in ("autosuspend_delay_ms", "control"))
            self.addCleanup(control.write_text, "on")
            delay.write_text("1")
            control.write_text("auto")
            self.comes_to(lambda: is_lit(name), False)
            delay.write_text("600000")
            self.assertFalse(is_lit(name))
            self.assertEqual(self.command("on", "-p", name), "")
            self.assertTrue(is_lit(name))
            self.assertEqual(control.read_text(), "auto\n")
        self.assertEqual(rows(TWO), "Hi")
        self.assertIsNotNone(glass(SMALL).getbbox())

    def test_follow_from_a_shell(self):
        subprocess.run("i=0; while [ $((i += 1)) -le 999 ]; do echo $i; done "
                       f"| tiny-oled print --follow -p {TWO}", shell=True,
                       check=True)
        self.assertEqual(rows(TWO), "998\n999")


class ComingBack(OnTheBoard):
    def start(self, *words):
        program = subprocess.Popen(["tiny-oled", *words], bufsize=0,
                                   stdin=subprocess.PIPE,
                                   stderr=subprocess.DEVNULL)
        self.enterContext(program)
        self.addCleanup(program.kill)
        return program

    def test_follow(self):
        self.command("clear")
        program = self.start("print", "--follow")
        program.stdin.write(b"one\n")
        self.comes_to(lambda: rows(FOUR), "one")
        comes_back(FOUR, lambda: (program.stdin.write(b"two\n"), self.comes_to(
            lambda: rows(TWO), "one\ntwo")))
        self.comes_to(lambda: rows(FOUR), "one\ntwo")
        # With no new line
        comes_back(SMALL)
        self.comes_to(lambda: bool(glass(SMALL).getbbox()), True)
        program.stdin.close()
        self.assertEqual(program.wait(), 0)

    def test_an_animation(self):
        first, second = (Image.new("RGB", (8, 8), each)
                         for each in ("red", "blue"))
        first.save("/tmp/a.gif", save_all=True, append_images=[second],
                   duration=300, loop=0)
        self.command("clear")
        program = self.start("show", "/tmp/a.gif", SMALL)
        for _ in range(2):
            for image in (first, second):
                self.comes_to(lambda: glass(SMALL).getpixel((9, 9)),
                              image.getpixel((0, 0)))
            comes_back(SMALL)
        self.assertIsNone(program.poll())

    def dashboard(self, *names):
        board = Dashboard(SimpleNamespace(root=Path("/"), items=["host"],
                                          commands=[], panel=names,
                                          once=False))
        self.addCleanup(board.close)
        return board

    def test_the_dashboard(self):
        board = self.dashboard(SMALL, FOUR)
        board.tick()
        page = rows(FOUR)
        for name in (SMALL, FOUR):
            comes_back(name, board.tick)
        board.tick()
        self.assertEqual(rows(FOUR), page)
        self.comes_to(lambda: bool(glass(SMALL).getbbox()), True)

    def test_the_dashboard_knows_its_own_page(self):
        board = self.dashboard(TWO)
        for value in ("☀️ 21", "e\u0301… œ 22", "23"):
            board._readings = lambda: [Reading("command", "", value)]
            board.tick()
            self.assertIn(value[-2:], rows(TWO))

    def test_other_panels_keep_their_pictures(self):
        self.command("print", "Kept")
        self.command("brightness", "-p", FOUR, "20%")
        self.addCleanup(self.command, "brightness", "100%")
        picture = tiny_oled.open(SMALL).screenshot()
        with bystanders.kept(Path("/"), []):
            for name in (SMALL, FOUR):
                comes_back(name)
        self.shows(SMALL, picture)
        self.assertEqual(rows(FOUR), "Kept")
        self.assertEqual(self.command("brightness", "-p", FOUR), "20%")


class Luma(OnTheBoard):
    def test_it_does_what_luma_promises(self):
        device = tiny_oled.luma.device(BIG, rotate=1)
        self.assertEqual(device.size, (160, 128))
        device.display(image := blocks(device.size))
        self.shows(BIG, image.rotate(-90, expand=True))
        device.display(Image.new("1", (5, 4), 1))
        self.shows(BIG, Image.new("RGB", (128, 160), "white"))

        full = int(figures(BIG, "state")["light_green"])
        device.contrast(0)
        self.assertIn(int(figures(BIG, "state")["light_green"]),
                      range(1, full // 2))
        device.hide()
        with canvas(device) as pen:
            pen.rectangle(device.bounding_box, "blue")
        self.assertFalse(is_lit(BIG))
        device.show()
        self.shows(BIG, Image.new("RGB", (128, 160), "blue"))

        device.cleanup()
        self.shows(BIG, Image.new("RGB", (128, 160)))
        self.assertEqual(int(figures(BIG, "state")["light_green"]), full)


class Container(OnTheBoard):
    def inside(self, nodes, program):
        """As Docker has it: only these nodes, and a read-only /sys."""
        def mount(*arguments):
            self.assertEqual(libc.mount(*arguments), 0)

        libc = ctypes.CDLL(None)
        numbers = {new: os.stat(old).st_rdev for new, old in nodes.items()}
        with tempfile.TemporaryFile("w+") as errors:
            if not (child := os.fork()):
                try:
                    self.assertEqual(libc.unshare(0x20000), 0)  # CLONE_NEWNS
                    for folder in (b"/dev", b"/sys/firmware"):
                        mount(b"none", folder, b"tmpfs", 0, None)
                    # MS_REMOUNT | MS_BIND | MS_RDONLY
                    mount(None, b"/sys", None, 0x1021, None)
                    for path, number in numbers.items():
                        os.mknod(path, stat.S_IFCHR | 0o600, number)
                    program()
                except BaseException:
                    print(traceback.format_exc(), file=errors, flush=True)
                os._exit(0)
            self.assertEqual(os.waitpid(child, 0)[1], 0)
            errors.seek(0)
            self.assertEqual(errors.read(), "")

    def test_a_framebuffer_under_another_name(self):
        def program():
            with tiny_oled.open() as panel:
                self.assertEqual(panel.size, (64, 64))
                self.assertEqual(panel.framebuffer.shades().depth, 18)
                with self.assertRaisesRegex(tiny_oled.DeviceError,
                                            "read-only here"):
                    panel.brightness = 0.5
            self.assertEqual(self.command("print", "--background=blue", ""),
                             "")
            self.assertIn("--device /dev/fb",
                          self.command("clear", "-p", BIG, status=1))

        self.inside({node_of(BIG): node_of(SMALL)}, program)
        self.shows(SMALL, Image.new("RGB", (64, 64), "blue"))

    def test_the_status_example(self):
        def program():
            with subprocess.Popen(["python3",
                                   "/files/examples/status.py"]) as example:
                try:
                    with tiny_oled.open() as panel:
                        self.comes_to(lambda: panel.screenshot().getbbox()
                                      is not None, True)
                finally:
                    example.kill()

        self.command("clear")
        self.inside({node_of(BIG): node_of(BIG)}, program)

    def test_a_module_under_another_name_with_its_marquee(self):
        _, other = lcd_and_other()

        def program():
            with tiny_oled.open() as panel:
                panel.marquee = 20
                self.assertEqual(panel.print("x" * 20 + " the end"), [])
                panel.set_row(1, "still")

        self.addCleanup((sysfs(other) / "marquee").write_text, "0")
        self.inside({"/dev/module": f"/dev/us2066-{other}"}, program)
        self.comes_to(lambda: "the end" in rows(other), True)
        self.assertTrue(rows(other).endswith("\nstill"))

    def test_only_dev_lcd(self):
        owner, other = lcd_and_other()

        def program():
            self.assertEqual(self.command("print", "21.5 °C\nsecond"), "")
            tiny_oled.open().set_row(1, "changed")
            self.assertIn(f"--device /dev/tiny-oled/{other}-text",
                          self.command("clear", "-p", other, status=1))

        self.inside({"/dev/lcd": "/dev/lcd"}, program)
        self.comes_to(lambda: rows(owner), "21.5 ⁰C\nchanged")
