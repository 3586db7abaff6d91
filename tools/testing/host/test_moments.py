# SPDX-License-Identifier: GPL-2.0-only
"""--at, for panels that are enabled but not running, as in a chroot."""
import errno
import gzip
import json
import shutil
from unittest import mock

from mock_panels import BLUE, RED, WithPanels
from PIL import Image
from support import CONFIG
from tiny_oled.draw.pixels import unpack


class Moments(WithPanels):
    def setUp(self):
        super().setUp()
        shutil.rmtree(self.folder / "sys")
        self.config = self.write("boot/firmware/config.txt", CONFIG)
        self.command("enable", "nhd-1.69-160128b")
        self.command("enable", "nhd-0216aw", "i2c")
        self.boot = self.folder / "etc/tiny-oled/boot"
        logo = Image.new("RGB", (500, 400), BLUE)
        logo.paste(RED, (0, 0, 500, 200))
        logo.save(self.folder / "logo.png")

    def store_logo(self, status=0):
        return self.command("show", "--at", "boot", self.folder / "logo.png",
                            status=status)

    def prepared(self, name, size, bits, depth=16):
        return unpack(gzip.decompress((
            self.boot / name / "prepared-1" / f"{size[0]}x{size[1]}-"
            f"{size[0] * bits // 8}-{depth}.gz").read_bytes()), size, bits)

    def test_a_logo_is_ready_for_every_rotation_and_depth(self):
        self.assertEqual(self.store_logo(),
                         "spi0.0 will show this at every boot.")
        for size in ((160, 128), (128, 160)):
            for bits, depth in ((16, 16), (32, 18), (16, 8)):
                image = self.prepared("spi0.0", size, bits, depth)
                self.assertEqual([image.getpixel((64, size[1] // 2 + y))
                                  for y in (-9, 9)], [RED, BLUE])

    def test_it_follows_a_panel_that_moves_and_shrinks(self):
        self.store_logo()
        (self.folder / "logo.png").unlink()
        self.command("enable", "nhd-1.69-160128b", "spi0-1", "width=80",
                     "--move")
        self.assertEqual([each.name for each in self.boot.iterdir()],
                         ["spi0.1"])
        self.assertEqual(self.prepared("spi0.1", (80, 128), 16).getbbox(),
                         (0, 32, 80, 96))

    def test_a_greeting_replaces_the_kernels_until_it_is_taken_back(self):
        before = self.config.read_bytes()
        self.command("print", "--at=boot", "--align=right", "$(id) °")
        self.assertEqual((self.boot / "1-003c/prepared-1/16x2").read_text(),
                         "$(id) °".rjust(16))
        self.assertIn(b"us2066-i2c,no_greeting\n", self.config.read_bytes())
        self.assertIn("already", self.command("enable", "nhd-0216aw", "i2c"))
        self.command("clear", "--at", "boot", "-p", "nhd-0216aw")
        self.assertEqual(self.config.read_bytes(), before)
        self.assertIn("spi0.0 will no longer",
                      self.command("clear", "--at", "boot"))
        self.assertFalse(self.boot.parent.exists())
        self.assertIn("Nothing", self.command("clear", "--at", "boot"))

    def test_pins_that_would_darken_the_last_message(self):
        def warnings():
            return self.command("print", "--at", "poweroff", "-p", "spi0.0",
                                "Safe")

        self.assertRegex(warnings(), "GPIO 25 go low.*reset_pin=5")
        self.command("enable", "nhd-1.69-160128b", "reset_pin=5", "vcc_pin=6",
                     "vcc_active_low", "vdd_pin=17")
        self.assertRegex(warnings(), "GPIO 17 go low.*vdd_pin=4.*"
                         "GPIO 6 go high.*vcc_pin=27")
        self.command("enable", "nhd-1.69-160128b", "--reset", "reset_pin=5")
        self.assertNotIn("warning", warnings())

    def test_no_pin_helps_a_pi_that_cuts_its_power(self):
        for model in ("500", "5-compute-module"):
            self.write("sys/firmware/devicetree/base/compatible",
                       f"raspberrypi,{model}\0brcm,bcm2712\0".encode())
            said = self.command("print", "--at", "poweroff", "Safe")
            self.assertIn("POWER_OFF_ON_HALT=0", said)
            self.assertNotIn("reset_pin", said)

    def test_a_failure_keeps_what_was_stored(self):
        def files():
            return {path: path.is_file() and path.read_bytes()
                    for path in self.boot.rglob("*")}

        self.store_logo()
        before = files()
        with mock.patch("os.fsync", side_effect=OSError(errno.ENOSPC, "Full")):
            self.assertIn("boot/spi0.0: Full", self.store_logo(status=1))
        self.write("logo.png", b"rubbish")
        self.assertIn("not a picture", self.store_logo(status=1))
        self.assertIn("Choose from: spi0.0, 1-003c", self.command(
            "print", "--at", "boot", "-p", "spi1.0", "x", status=1))
        self.assertEqual(files(), before)

    def test_version_1_of_the_format(self):
        for version, said in ((2, "newer tiny-oled"), (1, "Reboot")):
            self.write("etc/tiny-oled/boot/1-003c/original", b"Hello")
            self.write("etc/tiny-oled/boot/1-003c/request.json", json.dumps({
                "version": version, "kind": "text",
                "look": {"align": "center"}}).encode())
            self.assertIn(said, self.command("enable", "nhd-0216aw", "i2c",
                                             f"width={8 + version}"))
        self.assertEqual((self.boot / "1-003c/prepared-1/9x2").read_text(),
                         "  Hello")
