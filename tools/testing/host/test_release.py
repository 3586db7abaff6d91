# SPDX-License-Identifier: GPL-2.0-only
"""What was written against a release keeps working."""
import re
import subprocess
import tomllib
from pathlib import Path

from support import COMMAND, PROJECT, InFolder
import tree
from tiny_oled.config.parameters import PARAMETERS
from tiny_oled.system.boot import Boot
from vm import project

RELEASE = tomllib.loads(
    Path(__file__).with_name("release-0.1.0.toml").read_text())


class Release(InFolder):
    def succeeds(self, *command):
        done = subprocess.run(command, cwd=PROJECT, capture_output=True,
                              text=True)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def has_all(self, names, found):
        self.assertEqual([name for name in names if name not in found], [])

    def test_drivers(self):
        for folder, promised in RELEASE["drivers"].items():
            def source(pattern):
                paths = (PROJECT / "drivers" / folder).rglob(pattern)
                return "".join(path.read_text() for path in paths)

            for part in ("spi", "i2c"):
                self.has_all(promised["compatibles"], re.findall(
                    r'\.compatible = "(.*?)"', source(f"*-{part}.c")))
            self.has_all(promised["properties"],
                         re.findall(r'"([\w,-]+)"', source("*.c")))
            self.has_all(promised["files"], re.findall(
                r"&(?:dev|bin)_attr_(\w+)", source("*.c")))

    def test_overlays(self):
        for name, parameters in RELEASE["overlays"].items():
            nodes = tree.read(project.overlays() / f"{name}.dtbo")
            self.has_all(parameters, nodes["/__overrides__"])
            self.has_all(parameters, PARAMETERS[name])

    def test_device_names(self):
        self.has_all(RELEASE["device_names"],
                     (PROJECT / "tools/install/tiny-oled.rules").read_text())

    def test_commands(self):
        for name in RELEASE["subcommands"]:
            self.succeeds(COMMAND, name, "--help")
        self.has_all(RELEASE["panels"], self.succeeds(COMMAND, "list").split())
        self.has_all(RELEASE["make_targets"], re.findall(
            r"^([\w-]+):", self.succeeds("make", "-np", "help"), re.M))

    def test_its_config_txt_loads_is_changed_and_goes(self):
        text = RELEASE["config"]["text"]
        config = self.write("config.txt", text.encode())
        panels = Boot(config).config().panels
        nodes = tree.read(tree.with_overlays(
            self.folder, [",".join([each.name, *each.words])
                          for each in panels]))
        self.assertEqual(sum("/oled@" in path for path in nodes), 3)

        for request in RELEASE["config"]["requests"]:
            self.succeeds(COMMAND, "enable", *request.split(), "--config",
                          config)
        self.assertEqual(
            [[word for word in each.words if word != "console=off"]
             for each in Boot(config).config().panels],
            [each.words for each in panels])

        config.write_text(text)
        self.succeeds(COMMAND, "disable", "--config", config)
        self.assertEqual(config.read_text(), text.splitlines(True)[0])
