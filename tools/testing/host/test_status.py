# SPDX-License-Identifier: GPL-2.0-only
"""Breaks each link of the chain in a mock system, and asks for the status."""
import contextlib
import io
import json
import re
import shlex
import shutil

from support import InFolder
from tiny_oled.cli import main as cli
from tiny_oled.system import status
from tiny_oled.system.kernels import Kernel, installed

RELEASE = "6.18.50+rpt-rpi-v8"
MODULES = f"lib/modules/{RELEASE}"
DKMS_LINK = f"var/lib/dkms/tiny-oled/kernel-{RELEASE}-aarch64"
TREE = "sys/firmware/devicetree/base"
DEVICE = "sys/bus/spi/devices/spi0.0"
DRIVER = "sys/bus/spi/drivers/ssd1333-spi"
CONFIG = "boot/firmware/config.txt"
DTBO = "boot/firmware/overlays/ssd1333-spi.dtbo"
LOG = ("[ 4.0] ssd1333-spi spi0.0: rotation 45 is not 0, 90, 180 or 270\n"
       "[ 4.1] other spi0.1: unrelated\n")


class OnAPi(InFolder):
    """A system in which all is well with one panel"""

    def setUp(self):
        super().setUp()
        for name, data in {
                "bin/ls": b"\x7fELF\x02",
                f"{MODULES}/build/include/config": b"",
                f"{MODULES}/modules.dep": b"updates/dkms/ssd1333-spi.ko.xz:\n",
                CONFIG: b"dtoverlay=ssd1333-spi\n",
                DTBO: b"",
                f"{TREE}/aliases/spi0": b"/soc/spi@1\0",
                f"{TREE}/soc/spi@1/oled@0/compatible":
                b"newhaven,nhd-1.69-160128b\0solomon,ssd1333\0",
                f"{DRIVER}/bind": b"",
                "sys/module/ssd1333/version": b"1\n",
                "sys/module/ssd1333_spi/version": b"1\n",
                f"{DEVICE}/graphics/fb3/name": b"",
                "dev/fb3": b""}.items():
            self.write(name, data)
        self.link(DKMS_LINK, f"var/lib/dkms/tiny-oled/1/{RELEASE}/aarch64")
        self.link(f"{DEVICE}/of_node", f"{TREE}/soc/spi@1/oled@0")
        self.link(f"{DEVICE}/driver", DRIVER)
        self.link("dev/tiny-oled/spi0.0-fb", "dev/fb3")

    def remove(self, *names):
        for path in (self.folder / name for name in names):
            if path.is_dir() and not path.is_symlink():
                shutil.rmtree(path)
            else:
                path.unlink()

    def chain(self):
        return list(status.chain(Kernel(RELEASE, self.folder), lambda: LOG))

    def assert_broken(self, name, pattern):
        first = next(link for link in self.chain() if link.cure)
        self.assertEqual(first.name, name)
        self.assertRegex(f"{first.finding}. {first.cure}", pattern)
        return first.cure

    def command(self, *words):
        with contextlib.redirect_stdout(io.StringIO()) as output, \
                contextlib.redirect_stderr(output):
            return cli.main(words, self.folder), output.getvalue()


class Status(OnAPi):
    def test_whole(self):
        self.assertEqual(
            [(link.name, link.cure) for link in self.chain()],
            [(name, "") for name in ("headers", "DKMS", "overlay", "module",
                                     "probe", "device node")])

    def test_an_ssd1357_has_the_module_of_the_ssd1333(self):
        self.write(f"{TREE}/soc/spi@1/oled@0/compatible", b"solomon,ssd1357\0")
        self.write(CONFIG, b"dtoverlay=ssd1357-spi,panel=generic\n")
        self.assertEqual({link.cure for link in self.chain()}, {""})

    def advice(self):
        return " ".join(f"{link.finding}. {link.advice}"
                        for link in self.chain() if link.advice)

    def test_a_module_from_before_an_upgrade(self):
        self.assertEqual(self.advice(), "")
        self.write("sys/module/ssd1333/version", b"0.9\n")
        self.assertRegex(self.advice(), "version 0.9.*installed one is 1. Re")

    def test_the_spi_clock_of_an_idle_pi(self):
        for chip, cure in ((b"bcm2837", "core_freq_min=250"),
                           (b"bcm2711", "core_freq_min=500")):
            self.write(f"{TREE}/compatible", b"brcm," + chip)
            self.assertIn(cure, self.advice())
        self.write(f"{TREE}/compatible", b"brcm,bcm2712")
        self.assertEqual(self.advice(), "")
        self.write(f"{TREE}/compatible", b"brcm,bcm2711")
        self.write(CONFIG, b"core_freq_min=500\ndtoverlay=ssd1333-spi\n")
        self.assertEqual(self.advice(), "")

    def test_a_brightness_of_nothing(self):
        self.write("sys/class/backlight/spi0.0/brightness", b"0\n")
        self.assertIn("spi0.0 is dark", self.advice())

    def test_headers(self):
        self.remove(f"{MODULES}/build")
        self.assertIn("linux-headers-rpi-v8", self.advice())
        self.assertEqual(self.chain()[-1].name, "device node")
        self.assertEqual({link.cure for link in self.chain()}, {""})
        self.remove(DKMS_LINK, f"{MODULES}/modules.dep", DEVICE)
        self.assert_broken("headers", "apt install linux-headers-rpi-v8'")
        self.write("bin/ls", b"\x7fELF\x01")
        self.assert_broken("headers", "32-bit system.*arm_64bit=0")

    def test_modules_that_were_loaded_by_hand_work_without_headers(self):
        self.remove(f"{MODULES}/build", DKMS_LINK, f"{MODULES}/modules.dep")
        self.assertEqual({link.cure for link in self.chain()}, {""})
        self.assertRegex(self.advice(), "They work now.*linux-headers-rpi-v8")

    def test_headers_of_other_kernels(self):
        for release, package in (("6.1.0-9-arm64", "headers-6.1.0-9-arm64'"),
                                 ("6.1.0-rpi7-rpi-v8", "headers-rpi-v8'"),
                                 ("6.6.31+rpt-rpi-2712", "headers-rpi-2712'"),
                                 ("6.1.21-v8+", "rpi-update")):
            self.assertIn(package, Kernel(release, self.folder).headers_cure())

    def test_dkms(self):
        self.remove(DKMS_LINK, f"{MODULES}/modules.dep")
        self.remove(f"{DEVICE}/driver")
        self.link(DKMS_LINK + "-rt", f"dkms/1/{RELEASE}-rt/aarch64")
        self.assert_broken("DKMS", "make install")
        self.write(f"var/lib/tiny-oled/{RELEASE}.log")
        self.assert_broken("DKMS", "build failed.*tiny-oled/6.18.*log")

    def test_modules_from_the_kernel_itself_need_no_dkms(self):
        self.remove(DKMS_LINK, f"{MODULES}/build")
        self.assertEqual({link.cure for link in self.chain()}, {""})

    def test_overlay(self):
        self.write(CONFIG, b"dtoverlay=ssd1333-spi,spi0-1\n")
        self.assert_broken("overlay", "spi0-1 is in config.txt.*Reboot")
        self.remove(DTBO, DEVICE)
        self.assert_broken("overlay", "ssd1333-spi.dtbo is missing")
        self.write(CONFIG, b"[pi3]\ndtoverlay=ssd1333-spi\n")
        self.assert_broken("overlay", r"under \[pi3\]")
        self.write(CONFIG, b"\ndtoverlay=ssd1333-spi" + b",bgr" * 20)
        self.assert_broken("overlay", "line 2.*98 characters")
        self.write(CONFIG, b"#dtoverlay=ssd1333-spi\n")
        self.assert_broken("overlay", "tiny-oled enable")
        self.remove(CONFIG)
        self.assert_broken("overlay", "boot partition mounted")

    def test_another_panel_than_the_one_that_is_loaded(self):
        for lines in (b"", b"dtoverlay=ssd1333-spi\n"):
            self.write(CONFIG, lines + b"dtoverlay=us2066-spi\n")
            self.assert_broken("overlay", "but nhd-1.69-160128b is loaded")

    def test_a_slip_in_a_line_written_by_hand(self):
        for word in ("rotation=90", "panel=nhd-1.91", "dc_pin=GPIO5"):
            self.write(CONFIG, f"dtoverlay=ssd1333-spi,{word}\n".encode())
            self.assert_broken("overlay", f"'{word}'.*line 1")

    def test_the_real_cause_and_a_cure_that_works(self):
        self.remove(DEVICE)
        self.write(DTBO.replace("ssd1333-spi", "us2066-i2c"))
        for text, cause in (
                ("dtoverlay=ssd1333-spi  # front", "comment breaks line 1"),
                ("dtoverlay=us2066-i2c,addr=3d", "'addr=3d' is no value"),
                ("dtoverlay=ssd1333-spi\ndtoverlay=\ndtparam=spi=off",
                 r"spi=off\) switches spi0 off"),
                ("dtoverlay=ssd1333-spi\ndtoverlay=\ndtparam=hflip,bgr",
                 "hflip,bgr no longer reach the panel")):
            self.write(CONFIG, text.encode())
            cure = re.search("'sudo tiny-oled (.*)'",
                             self.assert_broken("overlay", cause))
            self.assertEqual(self.command(*shlex.split(cure[1]))[0], 0)
            self.assert_broken("overlay", "not loaded. Reboot")
            self.assertEqual(sum(bool(link.cure) for link in self.chain()), 1)
        self.assertIn(b"hflip,console=off,bgr",
                      (self.folder / CONFIG).read_bytes())

    def test_a_clash_with_another_line(self):
        self.remove(f"{DEVICE}/driver")
        self.write(CONFIG, b"dtoverlay=ssd1333-spi\n"
                   b"dtoverlay=w1-gpio,gpiopin=24\n")
        self.assert_broken("overlay", "GPIO 24.*line 2")

    def test_a_panel_for_another_board_is_not_missed(self):
        self.write(f"{TREE}/compatible", b"brcm,bcm2712")
        self.write(CONFIG, b"dtoverlay=ssd1333-spi\n[pi4]\n"
                   b"dtoverlay=us2066-spi,nonsense\n")
        self.assertEqual({link.cure for link in self.chain()}, {""})

    def test_json(self):
        self.remove(f"{DEVICE}/driver")
        code, output = self.command("status", "--json")
        report = json.loads(output)
        self.assertEqual((code, report["ok"]), (1, False))
        self.assertIn("broken", [link["state"] for link in report["links"]])
        self.assertEqual(report["panels"], [{
            "device": "spi0.0", "model": "nhd-1.69-160128b", "bus": "spi",
            "controller": "ssd1333", "bound": False,
            "node": f"{self.folder}/dev/fb3"}])

    def test_a_panel_from_elsewhere_is_checked_too(self):
        self.remove(CONFIG, f"{DEVICE}/driver")
        self.assert_broken("probe", "spi0.0")

    def test_another_board_with_a_panel_from_new_device(self):
        self.remove("boot", TREE, DEVICE)
        self.assert_broken("overlay", "other-boards")
        for name, data in (("name", b"nhd-0216aw\n"),
                           ("misc/7-003c-text/uevent", b""),
                           ("rows", b"2\n"),
                           ("driver/bind", b"")):
            self.write(f"sys/bus/i2c/devices/7-003c/{name}", data)
        self.write("sys/bus/i2c/drivers/us2066-i2c/bind")
        self.write("sys/bus/spi/devices/spi0.1/of_node/compatible",
                   b"solomon,ssd1351\0")
        self.assertEqual({link.cure for link in self.chain()}, {""})
        self.assertEqual([link.finding for link in self.chain()
                          if link.name == "probe"], ["nhd-0216aw at 7-003c"])

    def test_module(self):
        self.remove(DRIVER)
        self.assert_broken("module", "modprobe ssd1333-spi")
        self.write(f"{MODULES}/modules.dep", b"updates/us2066-spi.ko:\n")
        self.assert_broken("module", "has no ssd1333-spi.*DRM")

    def test_probe(self):
        self.remove(f"{DEVICE}/driver")
        self.assert_broken("probe", "rotation 45 .*\nCorrect")
        self.remove(DKMS_LINK, f"{MODULES}/modules.dep")
        self.assertEqual([link.name for link in self.chain() if link.cure],
                         ["DKMS", "probe"])

    def test_device_node(self):
        self.remove("dev/tiny-oled")
        self.assertIn("udevadm trigger", self.advice())
        self.remove(f"{DEVICE}/graphics")
        self.assert_broken("device node", "DRM_FBDEV_EMULATION")

    def test_a_removed_kernel_is_not_installed(self):
        self.write("lib/modules/gone/modules.dep")
        self.write("lib/modules/bare/kernel/a.ko")
        self.assertEqual([kernel.release for kernel in installed(self.folder)],
                         [RELEASE, "bare"])
