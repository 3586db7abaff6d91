# SPDX-License-Identifier: GPL-2.0-only
"""The parts of tune and report that need no driver."""
import os
from unittest import mock

from support import InFolder
from test_status import CONFIG, DEVICE, TREE, OnAPi
from tiny_oled.config.catalog import OVERLAYS, panels_of
from tiny_oled.config.parameters import Kind
from tiny_oled.config.properties import Tunable
from tiny_oled.system import devices, status
from tiny_oled.system.board import this_board
from tiny_oled.tuning import color, dark

import tree


class Properties(InFolder):
    def test_each_is_the_one_that_the_overlay_sets(self):
        def node(line):
            nodes = tree.read(tree.with_overlays(self.folder, [line]))
            return next(each for path, each in nodes.items()
                        if "/oled@" in path)

        for overlay, (chip, bus) in OVERLAYS.items():
            tunable, plain = Tunable(panels_of(chip)[0], bus), node(overlay)
            for name, known in tunable.properties.items():
                parameter = tunable.parameters[name]
                values = (range(len(parameter.values))
                          if parameter.kind is Kind.WORD
                          else [1] if parameter.is_bare else parameter.values)
                value = next(each for each in reversed(values)
                             if tunable.words({name: each}))
                with self.subTest(overlay=overlay, name=name):
                    [word] = tunable.words({name: value})
                    changed = dict(node(f"{overlay},{word}").items()
                                   - plain.items())
                    self.assertEqual([*changed], [known])
                    self.assertEqual(tunable.value_of(name, changed[known]),
                                     value)


class OnAPi4(OnAPi):
    def setUp(self):
        super().setUp()
        self.write(f"{TREE}/model", b"Raspberry Pi 4 Model B Rev 1.4\0")
        self.write(f"{TREE}/compatible",
                   b"raspberrypi,4-model-b\0brcm,bcm2711\0")


class ADarkPanel(OnAPi4):
    def test_the_causes_come_in_order_and_no_pin_is_driven_unasked(self):
        self.write(f"{DEVICE}/of_node/dc-gpios", bytes(7) + b"\x16" + bytes(4))
        [device] = devices.find(self.folder)
        script = color.script(dark.Setup(
            Tunable(panels_of("ssd1351")[0], "spi"), {"speed": 4_500_000},
            ["It is on fire."], dark.wires(device, this_board(self.folder))))
        asked = [next(script), *map(script.send, "4dddd21")]
        with self.assertRaises(StopIteration) as end:
            script.send("d")

        self.assertIsNone(end.exception.value)
        self.assertRegex(
            " ".join(" ".join(f"{each.text} {each.drawing}"
                              for each in asked).split()),
            r"on fire.*CLK pin 23 \(GPIO 11\) .*SDI pin 19 \(GPIO 10\) CS pin "
            r"24 \(GPIO 8\) D/C pin 15 \(GPIO 22\) RES or RST 3.3 V.*Check "
            "the supply.*set that pin high.*try 1000 kHz")
        self.assertEqual(asked[-1].settings["speed"], 1_000_000)
        self.assertFalse(any("gpio0_high" in (each.settings or {})
                             for each in asked))


class Report(OnAPi4):
    def report(self, log=""):
        with mock.patch.object(status, "read_kernel_log", lambda: log), \
                mock.patch("os.isatty", lambda fd: False):
            code, text = self.command("report")
        self.assertEqual(code, 0)
        return text

    def test_what_it_holds(self):
        self.write(CONFIG, b"dtoverlay=ssd1333-spi,dc_pin=22,bgr\n")
        self.write(f"{DEVICE}/of_node/solomon,bgr")
        text = self.report("[  4.0] ssd1333-spi spi0.0: error -5\n")
        for part in (f"- Kernel: {os.uname().release}", "- tiny-oled: 0.",
                     "- Board: Raspberry Pi 4 Model B Rev 1.4\n",
                     "- nhd-1.69-160128b (SSD1333), 160x128, on SPI at "
                     "spi0.0, with `bgr`", "`ssd1333-spi,dc_pin=22,bgr`",
                     "probe        nhd-1.69-160128b at spi0.0",
                     "    [  4.0] ssd1333-spi spi0.0: error -5\n"):
            self.assertIn(part, text)
        self.assertNotIn("?", text)

    def test_it_works_when_nothing_else_does(self):
        self.remove("boot", "sys", "lib", "var")
        self.assertRegex(self.report(), r"(?s)Board: unknown.*### Panels\n\n"
                         r"None.*broken .*### The kernel's log")

    def test_nothing_private(self):
        self.write(f"{TREE}/serial-number", b"10000000a1b2c3d4\0")
        self.write(CONFIG, b"""\
# wifi-password-one
gpio=25=op,dh # secret-two
include kitchen-nas.inc
dtoverlay=ssd1333-spi,rotate=90 # secret-three
dtparam=hflip
dtparam=spi=off,label=secret-five
[0xa1b2c3d4]
dtoverlay=us2066-i2c
""")
        self.write("boot/firmware/kitchen-nas.inc",
                   b"dtoverlay=ssd1357-spi,spi0-1,eth_name=secret "
                   b"# secret-six\n")
        log = ("[ 1.0] Kernel command line: secret-seven\n"
               "[ 2.0] ssd1333-spi spi0.0: for kitchen-nas, by zedekiah, in "
               "/home/other-one/x at 192.168.7.23 or fe80::1c2:33ff, with "
               "DC:A6:32:01:02:03 and 10000000a1b2c3d4\n")
        name = os.uname_result(("Linux", "kitchen-nas.example.org",
                                *os.uname()[2:]))
        with mock.patch("os.uname", lambda: name), mock.patch.dict(
                os.environ, SUDO_USER="zedekiah"):
            text = self.report(log)
        for part in "the comment breaks line 4", "eth_name", "spi0.0: for":
            self.assertIn(part, text)
        self.assertNotRegex(text, "(?i)secret|password|kitchen|example|zede|"
                            "other-one|192|fe80|a6:32|a1b2")
