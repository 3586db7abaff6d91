# SPDX-License-Identifier: GPL-2.0-only
"""--now, in a mock system whose dtoverlay keeps a list and makes devices."""
import contextlib
import io
import shutil
import subprocess
from unittest import mock

from support import CONFIG, InFolder
from tiny_oled.cli import main as cli
from tiny_oled.system import live
from tiny_oled.system.boot import backup_of
from tiny_oled.system.tree import TREE

TEXT = "nhd-0216aw"


class Now(InFolder):
    def setUp(self):
        super().setUp()
        self.config = self.write("boot/firmware/config.txt", CONFIG)
        self.write(f"{TREE}/compatible", b"brcm,bcm2711\0")
        for bus in ("spi0", "spi1", "i2c1"):
            self.write(f"{TREE}/aliases/{bus}", f"/{bus}\0".encode())
            self.write(f"{TREE}/{bus}/status", b"disabled\0")
        self.applied, self.refuses, self.binds = [], lambda words: False, True
        self.tools = {"dtoverlay"}
        self.enterContext(mock.patch.multiple(
            live, _PROBE_SECONDS=0,
            subprocess=mock.Mock(run=self.dtoverlay),
            shutil=mock.Mock(which=lambda name: name in self.tools)))

    def plug(self, entry):
        place = entry.place
        name = (f"{place.bus}.{place.address}" if place.is_spi
                else f"1-00{place.address:x}")
        device = f"sys/bus/{place.bus[:3]}/devices/{name}"
        node = f"{TREE}/{place.bus}/oled@{place.address:x}"
        self.write(f"{node}/compatible", b"n,nhd-0216aw\0w,us2066\0")
        self.link(f"{device}/of_node", node)
        if self.binds:
            self.write(f"{device}/misc/{name}-text/uevent")
            self.write(f"{device}/rows", b"2\n")

    def dtoverlay(self, command, **options):
        words, output = command[1:], ""
        if self.refuses(words):
            return subprocess.CompletedProcess(command, 1, "* Failed\n")
        if words == ["-l"]:
            output = "".join(
                f"{index}:  {name}  " + " ".join(
                    word + "=true" * ("=" not in word) for word in rest) + "\n"
                for index, (name, *rest) in enumerate(self.applied))
        else:
            if words[0] == "-r":
                del self.applied[int(words[1])]
            else:
                self.applied.append(tuple(words))
            shutil.rmtree(self.folder / "sys/bus", ignore_errors=True)
            for entry in filter(None, map(live.entry_of, self.applied)):
                self.plug(entry)
        return subprocess.CompletedProcess(command, 0, output)

    def run_now(self, command, status=0):
        with contextlib.redirect_stdout(io.StringIO()) as output, \
                contextlib.redirect_stderr(output):
            code = cli.main([*command.split(), "--now"], self.folder)
        self.assertEqual(code, status, output.getvalue())
        return " ".join(output.getvalue().split())

    def test_enable_replace_move_and_disable(self):
        self.assertNotIn("Reboot", self.run_now(f"enable {TEXT} spi1-0"))
        self.run_now(f"enable {TEXT} spi0.1 no_reset")
        self.write(f"{TREE}/spi1/status", b"okay\0")
        self.run_now(f"enable {TEXT} spi1-0 hflip")
        self.assertEqual(self.applied, [
            ("spi1-1cs",), ("us2066-spi", "spi0-1", "no_reset"),
            ("us2066-spi", "spi1-0", "hflip")])
        self.assertNotIn("Reboot", self.run_now("disable spi1"))
        self.run_now(f"enable {TEXT} i2c --move")
        self.assertEqual(self.applied, [("us2066-i2c", "no_reset")])
        self.run_now("disable 1-003c")
        self.assertEqual((self.applied, self.config.read_bytes()),
                         ([], CONFIG))

    def test_a_panel_from_the_boot_needs_another(self):
        self.plug(live.entry_of(("us2066-spi",)))
        for command in (f"enable {TEXT} hflip", "disable"):
            self.assertRegex(self.run_now(command),
                             "only a reboot can change it. Reboot")
        self.assertEqual(self.applied, [])

    def test_without_the_tool(self):
        self.tools = set()
        self.assertRegex(self.run_now(f"enable {TEXT}"), "missing. Reboot")
        self.assertIn(b"us2066", self.config.read_bytes())

    def test_a_failure_undoes_both(self):
        self.run_now(f"enable {TEXT} vflip")
        before = self.config.read_bytes()
        self.refuses = lambda words: "hflip" in words
        self.assertIn("as before", self.run_now(f"enable {TEXT} hflip", 1))
        self.assertEqual((self.applied, self.config.read_bytes()),
                         ([("us2066-spi", "vflip")], before))
        self.assertEqual(backup_of(self.config).read_bytes(), CONFIG)

    def test_a_first_failure_leaves_no_backup(self):
        self.refuses = lambda words: "hflip" in words
        self.run_now(f"enable {TEXT} hflip", 1)
        self.assertEqual([*self.config.parent.iterdir()], [self.config])

    def test_what_an_old_dtoverlay_cannot_do_waits_for_a_reboot(self):
        self.write(f"{TREE}/aliases/i2c3", b"/i2c1\0")
        for word in ("no_reset", "i2c3", "i2c-path=i2c3"):
            self.config.write_bytes(CONFIG)
            self.refuses = lambda words: word in words
            self.assertRegex(self.run_now(f"enable {TEXT} {word}"),
                             "March 2025.*Reboot")
            self.assertIn(word, self.config.read_text())

    def test_a_pi_5_lists_the_bus_overlay_by_another_name(self):
        self.write(f"{TREE}/compatible", b"brcm,bcm2712\0")
        self.run_now(f"enable {TEXT} spi1-0")
        self.applied[0] = ("spi1-1cs-pi5",)
        self.run_now("disable")
        self.assertEqual(self.applied, [])

    def test_a_failure_that_cannot_be_undone_says_what_differs(self):
        self.run_now(f"enable {TEXT}")
        self.refuses = lambda words: words[0] == "us2066-spi"
        self.assertIn("config.txt has the change, but the running system",
                      self.run_now(f"enable {TEXT} hflip", 1))
        self.assertIn(b"hflip", self.config.read_bytes())

    def test_a_failed_probe_leaves_both_and_gives_the_status(self):
        self.binds = False
        self.assertRegex(self.run_now(f"enable {TEXT} i2c", 1),
                         "is not working.*BROKEN")
        self.assertEqual(self.applied, [("us2066-i2c",)])

    def test_a_running_i2c_bus_keeps_its_clock(self):
        self.write(f"{TREE}/i2c1/status", b"okay\0")
        self.assertIn("next boot",
                      self.run_now(f"enable {TEXT} i2c speed=50k"))
