# SPDX-License-Identifier: GPL-2.0-only
"""What people's own config.txt has beside overlays, and runs that fail."""
import contextlib
import errno
import io
import os
import subprocess
import sys
from unittest import mock

from support import COMMAND, CONFIG, InFolder
from tiny_oled.cli import main as cli
from tiny_oled.config.block import MARKER

COLOUR, TEXT = "nhd-1.69-160128b", "nhd-0216aw"


class WithConfig(InFolder):
    def setUp(self):
        super().setUp()
        self.config = self.write("config.txt")

    def run_on(self, text, command, status=0, board="pi4"):
        if text is not None:
            self.config.write_text(text + "\n")
        with contextlib.redirect_stdout(io.StringIO()) as output, \
                contextlib.redirect_stderr(output):
            code = cli.main([*command.split(), "--config", str(self.config),
                             "--board", board])
        self.assertEqual(code, status, f"{text}: {output.getvalue()}")
        return " ".join(output.getvalue().split())

    def files(self):
        return {each.name: each.read_bytes() for each in self.folder.iterdir()}


class Pins(WithConfig):
    def test_lines_that_take_a_pin(self):
        for line, words, board in (
                ("gpio=25=op,dh", "", "pi4"), ("gpio=3,20-27=a2", "", "pi3"),
                ("gpio=24=pu", "", "pi5"), ("gpio=10=op,dl", "", "pi4"),
                ("enable_jtag_gpio=1", "", "pi4"), ("[gpio25=1]", "", "pi4"),
                ("program_rpiboot_gpio=8", "", "pi4"),
                ("dtparam=act_led_gpio=25", "", "pi3"),
                ("dtparam=audio=on,pwr_led_gpio=0x18", "", "pi3"),
                ("dtparam=cam1_reg_gpio=9", "", "pi4"),
                ("dtparam=cam0_sync_inverted=25", "", "pi4"),
                ("uart_2ndstage=1", "dc_pin=14", "pi4"),
                ("dtparam=uart1=on", "dc_pin=15", "pi3"),
                ("dtparam=uart0_console", "dc_pin=14", "pi5"),
                ("enable_uart=1", "dc_pin=14", "pi5"),
                ("dtparam=i2c_csi_dsi", "dc_pin=0", "cm5"),
                ("dtparam=i2c_csi_dsi1=on", "dc_pin=1", "cm5"),
                ("dtoverlay=vc4-kms-dpi-generic", "", "pi4"),
                ("dtoverlay=sdio", "", "pi5"),
                ("dtoverlay=uart0-pi5", "dc_pin=14", "pi5"),
                ("enable_rp1_uart=1", "dc_pin=14", "pi5"),
                ("dtparam=i2c_csi_dsi0", "dc_pin=1", "pi4")):
            said = self.run_on(line, f"enable {COLOUR} {words}", 1, board)
            self.assertIn(f"line 1 of config.txt ({line})", said)

    def test_lines_that_take_none_of_ours(self):
        for text in ("gpio=26,27=op", "gpio=7-11=a0", "enable_jtag_gpio=0",
                     "[pi5]\ngpio=25=op\n[all]", "gpio=x,-=op", "gpio=25",
                     "gpio=30-99999999999=op",
                     "dtparam=act_led_gpio=25\ndtparam=act_led_gpio=26"):
            self.run_on(text, f"enable {COLOUR}")
        self.run_on("gpio=2,3=pu", f"enable {TEXT} i2c")
        self.run_on("dtparam=i2c_csi_dsi", f"enable {COLOUR} dc_pin=0", 0,
                    "pi5")
        self.run_on("dtparam=i2c_csi_dsi", f"enable {TEXT} i2c0", 0, "cm5")


class Clocks(WithConfig):
    def test_against_the_users_line(self):
        for line, bus in (("dtparam=i2c_arm=on,i2c_arm_baudrate=10000", ""),
                          ("dtparam=i2c_vc_baudrate=10000", "0"),
                          ("dtoverlay=i2c3,baudrate=10000", "3")):
            self.assertRegex(
                self.run_on(line, f"enable {TEXT} i2c{bus} speed=200k"),
                r"line 1 of config.txt .* will run at 200000 Hz")
            self.assertNotIn("line 1", self.run_on(
                line, f"enable {TEXT} i2c{bus} speed=10k"))

    def test_a_later_line_wins(self):
        self.run_on("", f"enable {TEXT} i2c")
        self.assertIn("will run at 50000 Hz", self.run_on(
            self.config.read_text() + "dtparam=i2c_baudrate=50000",
            f"enable {TEXT} i2c speed=200k"))

    def test_under_another_device(self):
        rtc = "dtparam=i2c_arm=on\ndtoverlay=i2c-rtc,ds1307"
        self.assertRegex(self.run_on(rtc, f"enable {TEXT} i2c speed=200k"),
                         "from 100000 to 200000 Hz.*line 2 of config.txt")
        for words in ("i2c", "i2c speed=100k", "i2c3 speed=200k"):
            self.assertNotIn("line 2", self.run_on(rtc,
                                                   f"enable {TEXT} {words}"))

    def test_too_fast_for_the_panel(self):
        self.assertRegex(
            self.run_on("dtparam=i2c_arm_baudrate=800000",
                        f"enable {TEXT} i2c", board="pi5"),
            "line 1 of config.txt .* 800000 Hz.* rated for 400000")

    def test_two_panels(self):
        self.run_on("", f"enable {TEXT} i2c speed=50k")
        self.assertRegex(
            self.run_on(None, f"enable {TEXT} addr=0x3d no_reset speed=200k"),
            r"speed=50000\).* will run at 200000 Hz")


class UsersFile(WithConfig):
    def test_each_way_to_name_it(self):
        for heading, includes, chosen, is_guess in (
                ("Do not edit this file", "config-user", "config-user", False),
                ("DON'T MODIFY", "custom system", "custom", False),
                ("Autogenerated. Use b.txt", "a b c", "b", False),
                ("This will be overwritten", "a b distroconfig", "b", True),
                ("Do not change", "a locked", "a", True),
                ("Edit as you like", "userconfig", "config", False)):
            for each in self.folder.iterdir():
                each.unlink()
            self.write("locked.txt", b"# Do not edit this either\n")
            said = self.run_on(f"# {heading}\n" + "\n".join(
                f"include {name}.txt" for name in includes.split()),
                f"enable {TEXT}")
            self.assertIn(b"us2066", self.files()[f"{chosen}.txt"])
            self.assertEqual("a guess" in said, is_guess, said)

    def test_none_is_included(self):
        self.assertIn("A system update may remove", self.run_on(
            "# Do not edit", f"enable {TEXT}"))

    def test_a_generated_file_names_the_one_to_edit(self):
        for comment, named in (
                ("Put your settings in /etc/default/own.", "/etc/default/own"),
                ("See https://example.org/a, or use /etc/default/firmware,\n"
                 "#\n" * 4 + "# /etc/default/firmware-custom or\n"
                 "# /etc/default/extra-cmdline.",
                 "/etc/default/firmware-custom")):
            self.assertIn(f"It names {named} for your own", self.run_on(
                f"# Do not modify /boot/config.txt!\n# {comment}",
                f"enable {TEXT} i2c"))


class CommentedOut(WithConfig):
    def test_our_other_lines_go(self):
        comment = "#dtoverlay=ssd1333-spi,spi1-0,console=off\n"
        for first in (None, f"enable {COLOUR}", f"enable {TEXT} i2c"):
            self.config.write_text(
                f"{MARKER}\n[all]\ndtoverlay=spi1-1cs\n{comment}"
                "dtparam=rotate=90\ndtparam=drm_fb0_vc4\ndtoverlay=\n")
            if first:
                self.run_on(None, first)
            self.run_on(None, "disable")
            self.assertEqual(self.config.read_text(), comment)

    def test_they_do_not_stay_with_the_overlay_above(self):
        for above in "dtoverlay=us2066-i2c\n", "dtoverlay=dwc2\n":
            self.run_on(f"{above}{MARKER}\n[all]\n#dtoverlay=ssd1333-spi\n"
                        "dtparam=rotate=180\ndtoverlay=", f"enable {COLOUR}")
            self.assertIn(above, self.config.read_text())
            self.assertNotIn("rotate", self.config.read_text())


class Failures(WithConfig):
    def setUp(self):
        super().setUp()
        self.run_on(CONFIG.decode(), f"enable {TEXT}")
        self.before = self.files()

    def test_a_full_partition_at_each_file(self):
        full = OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        for good in range(2):
            with mock.patch("os.fsync", side_effect=[None] * good + [full]):
                said = self.run_on(None, f"enable {TEXT} hflip", 1)
            self.assertRegex(said, "config.txt.*No space.*Nothing has changed")
            self.assertEqual(self.files(), self.before)

    def test_a_killed_run(self):
        killed = subprocess.run([sys.executable, "-Bc", f"""if True:
            import os, sys
            sys.path.insert(0, {str(COMMAND.parent)!r})
            from tiny_oled.cli.main import main
            os.replace = lambda *paths: os.kill(os.getpid(), 9)
            main(sys.argv[1:])""", "disable", "--config", self.config])
        self.assertEqual(killed.returncode, -9)
        self.assertGreater(self.files().items(), self.before.items())
        users = ("tiny-oled-v2backup", "tiny-oled-k3x_9q0z",
                 "notes.tiny-oled.tmp")
        for name in users:
            self.write(name)
        self.run_on(None, f"enable {TEXT}")
        self.assertEqual(self.files(), self.before | dict.fromkeys(users, b""))
