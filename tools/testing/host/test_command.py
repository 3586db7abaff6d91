# SPDX-License-Identifier: GPL-2.0-only
"""The tiny-oled command as a user runs it, and the files that it writes."""
import errno
import os
import shutil
import subprocess
from unittest import mock

from support import COMMAND, CONFIG, PROJECT, InFolder
from tiny_oled.cli import main as cli, messages
from tiny_oled.config.catalog import PANELS
from tiny_oled.draw import pattern
from tiny_oled.errors import Refusal, explain
from tiny_oled.system import boot
from tiny_oled.system.boot import Boot


def run(*words):
    return subprocess.run([COMMAND, *words], capture_output=True, text=True)


class Command(InFolder):
    def setUp(self):
        super().setUp()
        self.config = self.write("config.txt", CONFIG)
        self.backup = self.folder / "config.txt.tiny-oled.bak"

    def edit(self, command, status=0):
        result = run(*command.split(), "--config", self.config)
        self.assertEqual(result.returncode, status, result.stderr)
        return " ".join((result.stdout + result.stderr).split())

    def test_enable_twice_then_disable(self):
        self.config.chmod(0o640)
        self.assertIn("reset_pin is GPIO 23", self.edit("enable nhd-0216aw"))
        self.assertIn("already", self.edit("enable nhd-0216aw"))
        self.assertEqual(self.config.read_bytes().count(b"us2066-spi"), 1)
        self.assertEqual(self.backup.read_bytes(), CONFIG)
        self.assertEqual(self.config.stat().st_mode & 0o777, 0o640)
        self.assertIn("Disabled nhd-0216aw on spi0-0", self.edit("disable"))
        self.assertIn("No such panel", self.edit("disable nhd-0216aw"))
        self.assertEqual(self.config.read_bytes(), CONFIG)
        self.assertEqual({*self.folder.iterdir()}, {self.config, self.backup})

    def test_another_card_is_told_what_its_pi_needs(self):
        said = self.edit("enable nhd-0216aw")
        self.assertIn("Run 'sudo make install' on the Pi that boots", said)
        self.assertIn("run 'tiny-oled test' there", said)

    def test_free_places_are_in_order(self):
        self.config.write_text("dtoverlay=ssd1351-spi\n")
        self.assertRegex(self.edit("enable nhd-0216aw", 1),
                         "spi0-0 is used by .* spi3-1, spi4-0, spi4-1, spi5-0")

    def test_disable_picks_by_panel_and_place(self):
        for place in ("spi0-0", "spi0-1", "i2c"):
            self.edit(f"enable nhd-0216aw {place} no_reset")
        self.assertIn("Enabled: nhd-0216aw on", self.edit("disable nhd", 1))
        self.edit("disable NHD-0216AW spi0-1")
        self.edit("disable i2c1@0x3c")
        text = self.config.read_text()
        self.assertEqual((text.count("us2066"), text.count("spi0-0")), (1, 1))

    def test_disable_refuses_a_slip(self):
        self.edit("enable nhd-0216aw")
        for words in ("spi0:0", "spi0-0 i2c1@0x3c", "nhd-0216aw us2066"):
            self.assertIn("on spi0-0", self.edit(f"disable {words}", 1))
        self.assertIn("No such panel", self.edit("disable i2c1@0x3c"))
        self.assertIn("mean nhd-0216aw", self.edit("disable nhd0216a", 1))
        self.assertIn("Disabled", self.edit("disable NHD-0216AW-SB3 spi0.0"))

    def test_parameters_may_follow_an_option_in_either_case(self):
        result = run("enable", "nhd-0216aw", "--config", self.config, "I2C")
        self.assertIn("dtoverlay=us2066-i2c", result.stdout)
        self.edit("enable nhd-0216aw --forget", 2)

    def test_a_missing_overlay_draws_a_warning(self):
        self.assertIn("warning: us2066-spi.dtbo", self.edit("enable us2066"))
        self.write("overlays/us2066-spi.dtbo")
        self.assertNotIn("warning", self.edit("enable us2066"))

    def test_too_fast_an_i2c_clock_draws_a_warning(self):
        for request, warning in (("nhd-0216aw i2c speed=200000", False),
                                 ("nhd-0216aw i2c speed=400000", True),
                                 ("us2066 i2c speed=130000", False),
                                 ("us2066 i2c speed=200000", True)):
            self.write("config.txt")
            said = self.edit(f"enable {request}")
            self.assertEqual("holds I2C data" in said, warning, request)
            self.assertIn("us2066-i2c", self.config.read_text())
        self.write("config.txt", b"dtparam=i2c_arm=on,i2c_arm_baudrate=400000")
        self.assertIn("156 ns, and this controller needs 300 ns. If the "
                      "picture is garbled, enable the panel with speed=200000",
                      self.edit("enable ssd1333 i2c"))

    def test_the_version_follows_every_change(self):
        copy = self.folder / "copy"
        shutil.copytree(PROJECT, copy, symlinks=True,
                        ignore=shutil.ignore_patterns(".git", "out"))

        def version():
            return subprocess.check_output(
                [copy / COMMAND.relative_to(PROJECT), "--version"],
                text=True).split()[1]

        first = version()
        self.write("copy/drivers/stray.o")
        self.assertEqual(version(), first)
        with open(copy / "overlays/common.dtsi", "a") as file:
            file.write("\n")
        os.utime(file.name, (2**31, 2**31))
        for older, newer in (("0.1.0", first), (first, version())):
            subprocess.run(["dpkg", "--compare-versions", older, "lt", newer],
                           check=True)

    def test_a_refusal_writes_nothing(self):
        self.assertIn("Choose from", self.edit("enable nhd-0216aw dc=4", 1))
        self.assertEqual([*self.folder.iterdir()], [self.config])
        self.config.unlink()
        self.assertIn("No such file", self.edit("enable nhd-0216aw", 1))

    def test_included_files_count(self):
        self.write("config.txt", b"include a.txt\ninclude missing.txt\n")
        self.write("a.txt", b"include config.txt\ndtoverlay=ssd1333-spi\n")
        self.assertIn("is used by", self.edit("enable nhd-0216aw", 1))
        self.assertIn("line 2 of a.txt", self.edit("enable us2066 --force"))
        self.edit("disable ssd1333")
        self.edit("disable nhd-1.69-160128b")
        self.assertEqual((self.folder / "a.txt").read_text(),
                         "include config.txt\n")

    def test_a_file_that_updates_replace_is_left_alone(self):
        main = b"### DO NOT EDIT THIS FILE ###\ninclude userconfig.txt\n"
        self.write("config.txt", main)
        self.assertIn("userconfig.txt", self.edit("enable nhd-0216aw i2c"))
        users = self.folder / "userconfig.txt"
        self.assertIn("us2066-i2c", users.read_text())
        self.edit("disable")
        self.assertEqual((self.config.read_bytes(), users.read_bytes()),
                         (main, b""))

    def test_an_edit_that_would_unfilter_later_lines_is_refused(self):
        self.write("config.txt", b"# Do not edit\n[pi4]\ninclude user.txt\n"
                   b"arm_freq=2000\n")
        self.assertIn("which boards",
                      self.edit("enable us2066 --board pi4", 1))

    def test_an_endless_file_is_refused(self):
        result = run("enable", "us2066", "--config", "/dev/zero")
        self.assertIn("over 1 MB", result.stderr)

    def test_the_cure_for_a_read_only_partition_has_its_mount_point(self):
        error = OSError(errno.EROFS, "Read-only", "/proc/sys/config.txt")
        with mock.patch("os.path.ismount", lambda path: str(path) == "/proc"):
            self.assertIn("'sudo mount -o remount,rw /proc'", messages.wrap(
                "x" * 20 + explain(error)))

    def test_simultaneous_edits_are_all_kept(self):
        jobs = [subprocess.Popen(
            [COMMAND, "enable", "us2066", place, "no_reset", "--config",
             self.config], stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL)
            for place in ("spi0-0", "spi0-1", "i2c0", "i2c1")]
        self.assertEqual([job.wait() for job in jobs], [0] * 4)
        self.assertEqual(self.config.read_text().count("us2066"), 4)

    def test_list(self):
        listed = [line.split()[0] for line in run("list").stdout.splitlines()]
        self.assertEqual(listed, [panel.name for panel in PANELS])
        self.assertRegex(run("list", "nhd-0420cw").stdout, "rom= .*A, B, C")

    def test_help_and_manual_name_every_command(self):
        manual = COMMAND.with_suffix(".1").read_text()
        summary = run("--help").stdout
        for name in cli.COMMANDS:
            self.assertRegex(summary, rf"\n    {name}\s")
            self.assertIn(f".TP\n.B {name}\n", manual)

    def test_completion(self):
        script = ('. "$1"; shift; compopt() { :; }; COMP_WORDS=("$@"); '
                  'COMP_CWORD=$(($# - 1)); _tiny_oled "$1" "${@: -1}" '
                  '"${@: -2:1}"; echo "${COMPREPLY[*]}"')
        for typed, offered in (("e", "enable"),
                               ("enable nhd-04", "nhd-0420cw"),
                               ("enable nhd-0420cw ro", "rotate= rom="),
                               ("enable ssd1333 no_", "no_reset no_scroll"),
                               ("enable ssd1333 rotate = r", ""),
                               ("disable spi0", "spi0-0 spi0-1"),
                               ("status --j", "--json"),
                               ("enable --n", "--now"),
                               ("print --p", "--panel"),
                               ("status n", "")):
            result = subprocess.run(
                ["bash", "-c", script, "-", COMMAND.parent / "completion.bash",
                 COMMAND, *typed.split()], capture_output=True, text=True)
            self.assertEqual((result.stdout, result.stderr),
                             (offered + "\n", ""), typed)


class BootPartition(InFolder):
    def test_either_place(self):
        with self.assertRaisesRegex(Refusal, "neither"):
            Boot.find(self.folder)
        old = self.write("boot/config.txt", CONFIG)
        self.assertEqual(Boot.find(self.folder).path, old)
        old.write_text("DO NOT EDIT THIS FILE\n")
        with self.assertRaisesRegex(Refusal, "mount"):
            Boot.find(self.folder)
        new = self.write("boot/firmware/config.txt", CONFIG)
        self.assertEqual(Boot.find(self.folder).path, new)

    def test_overlays_follow_the_prefixes(self):
        config = self.write("boot/config.txt", b"os_prefix=new/\r\n[pi5]\n"
                            b"os_prefix=absent/\nos_prefix=../\n"
                            b"overlay_prefix=overlays/x-\n")
        for name in ("boot/overlays", "boot/new/overlays", "overlays"):
            os.makedirs(self.folder / name)
        self.write("share/overlays/a.dtbo", b"fresh")
        self.write("boot/overlays/a.dtbo", b"stale")
        with mock.patch.object(boot, "SHARE", self.folder / "share"):
            copies = Boot(config).install_overlays()
        self.assertEqual(
            {str(path.relative_to(config.parent)): path.read_bytes()
             for path in copies},
            dict.fromkeys(["overlays/a.dtbo", "overlays/x-a.dtbo",
                           "new/overlays/a.dtbo", "new/overlays/x-a.dtbo"],
                          b"fresh"))


class Pattern(InFolder):
    def test_every_turn_mirror_and_swap_looks_different(self):
        for size in ((160, 128), (176, 176), (64, 64), (64, 128)):
            rows, looks = pattern.picture(*size), set()
            for _ in range(4):
                rows = list(zip(*rows))[::-1]
                for each in (rows, rows[::-1]):
                    looks.add(tuple(each))
                    looks.add(tuple(tuple(color[::-1] for color in row)
                                    for row in each))
            self.assertEqual(len(looks), 16)

    def test_the_frame_is_on_the_very_edge_at_any_size(self):
        for width, height in ((160, 128), (64, 128), (16, 4), (1, 4)):
            rows = pattern.picture(width, height)
            self.assertEqual([len(row) for row in rows], [width] * height)
            edge = {*rows[0], *rows[-1], *(row[x] for row in rows
                                           for x in (0, -1))}
            self.assertEqual(edge, {pattern.WHITE}, (width, height))

    def test_text_fills_the_screen(self):
        self.assertEqual(pattern.text(16, 2),
                         "1abcdefghijklmn1\n2$@[_]abcdefghi2")
        self.assertEqual(pattern.text(1, 1), "1")
