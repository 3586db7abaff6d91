# SPDX-License-Identifier: GPL-2.0-only
"""What was written against a release keeps working."""
import contextlib
import io
import json
import re
import subprocess
import tomllib
from pathlib import Path

from support import COMMAND, PROJECT, InFolder
import tiny_oled
import tree
from tiny_oled.cli.status import report
from tiny_oled.config.parameters import PARAMETERS
from tiny_oled.system.boot import Boot
from vm import project


def promises(version):
    return tomllib.loads(
        Path(__file__).with_name(f"release-{version}.toml").read_text())


class Released(InFolder):
    release = promises("0.3.0")

    def succeeds(self, *command):
        done = subprocess.run(command, cwd=PROJECT, capture_output=True,
                              text=True)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def has_all(self, names, found):
        self.assertEqual([name for name in names if name not in found], [])

    def test_drivers(self):
        for folder, promised in self.release["drivers"].items():
            def source(pattern):
                paths = (PROJECT / "drivers" / folder).rglob(pattern)
                return "".join(path.read_text() for path in paths)

            for part in ("spi", "i2c"):
                self.has_all(promised[part], re.findall(
                    r'\.compatible = "(.*?)"', source(f"*-{part}.c")))
            self.has_all(promised["properties"],
                         re.findall(r'"([\w,-]+)"', source("*.c")))
            self.has_all(promised["files"], re.findall(
                r"&(?:dev|bin)_attr_(\w+)", source("*.c")))

    def test_overlays(self):
        for name, parameters in self.release["overlays"].items():
            nodes = tree.read(project.overlays() / f"{name}.dtbo")
            self.has_all(parameters, nodes["/__overrides__"])
            self.has_all(parameters, PARAMETERS[name])

    def test_device_names(self):
        self.has_all(self.release["device_names"],
                     (PROJECT / "tools/install/tiny-oled.rules").read_text())

    def test_commands(self):
        for name in self.release["subcommands"]:
            self.succeeds(COMMAND, name, "--help")
        self.has_all(self.release["panels"],
                     self.succeeds(COMMAND, "list").split())
        self.has_all(self.release["make_targets"], re.findall(
            r"^([\w-]+):", self.succeeds("make", "-np", "help"), re.M))

    def test_each_config_txt_loads_is_changed_and_goes(self):
        for version in "0.1.0", "0.2.0", "0.3.0":
            with self.subTest(version):
                self.load_change_and_remove(promises(version)["config"])

    def load_change_and_remove(self, stored):
        text = stored["text"]
        config = self.write("config.txt", text.encode())
        panels = Boot(config).config().panels
        nodes = tree.read(tree.with_overlays(
            self.folder, [",".join([each.name, *each.words])
                          for each in panels]))
        self.assertEqual(sum("/oled@" in path for path in nodes),
                         len(stored["requests"]))

        for request in stored["requests"]:
            self.succeeds(COMMAND, "enable", *request.split(), "--config",
                          config)
        self.assertEqual(
            *([sorted({*each.words} - {"console=off"}) for each in these]
              for these in (Boot(config).config().panels, panels)))

        config.write_text(text)
        self.succeeds(COMMAND, "disable", "--config", config)
        self.assertEqual(config.read_text(), text.splitlines(True)[0])

    def test_options(self):
        for name, options in self.release["options"].items():
            self.has_all(options, re.findall(
                r"--?[\w-]+", self.succeeds(COMMAND, name, "--help")))

    def test_the_library_and_the_services(self):
        self.has_all(self.release["library"], tiny_oled.__all__)
        self.has_all(self.release["panel"], dir(tiny_oled.Panel))
        self.has_all(self.release["units"], [
            each.name for each in (PROJECT / "tools/install").iterdir()])

    def test_properties_for_udev(self):
        self.has_all(self.release["properties_for_udev"],
                     (PROJECT / "tools/install/seat.rules").read_text())

    def test_status_json(self):
        self.write("sys/bus/i2c/devices/1-003c/name", b"nhd-0216aw\n")
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            report(self.folder, as_json=True)
        found = json.loads(printed.getvalue())
        keys = self.release["status_json"]
        self.has_all(keys["top"], found)
        for part in "links", "panels":
            self.has_all(keys[part], found[part][0])

    def test_its_filters_and_its_console_stay(self):
        text = promises("0.2.0")["config"]["filtered"]
        config = self.write("config.txt", text.encode())
        options = "--config", config, "--board"
        self.succeeds(COMMAND, "enable", "nhd-0.6-6464g", "console",
                      "rotate=180", *options, "pi5")
        self.assertIn("[pi5]\ndtoverlay=ssd1357-spi,rotate=180,console\n",
                      config.read_text())

        self.succeeds(COMMAND, "disable", *options, "pi4")
        self.assertEqual(re.findall(r"dtoverlay=(\w+)", config.read_text()),
                         ["ssd1357"])
