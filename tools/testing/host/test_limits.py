# SPDX-License-Identifier: GPL-2.0-only
"""The command must refuse just what the drivers would.

Generated parameters go to the command, and through the real overlays to the
drivers' own code. SEED picks the run; SOAK=1 makes it long.
"""
import os
import random
import re
import subprocess

from support import PROJECT, InFolder
from tiny_oled.config import tones
from tiny_oled.config.catalog import OVERLAY_FOR, PANELS
from tiny_oled.config.typed import from_arguments
from tiny_oled.config.parameters import PARAMETERS, Kind
from tiny_oled.errors import Refusal
from vm import project

DRIVERS = (PROJECT / "drivers/gpu/drm/ssd1333",
           PROJECT / "drivers/auxdisplay/us2066")
ROUNDS = 50_000 if os.environ.get("SOAK") else 1500
# These are about wires and policy, which the drivers' checks do not read.
UNCHECKED = re.compile(r"panel|spi.*|i2c.*|addr|speed|.*_pin|.*_low|no_reset"
                       r"|idle|console|contrast_.")
# Those of one group limit each other.
GROUPS = (("width", "x_offset", "font_width"),
          ("height", "scan_lines", "rotate", "keep_direction", "vflip"),
          ("brightness", "precharge_voltage"))


def word(chance, parameter):
    if parameter.is_bare:
        return parameter.name
    values = parameter.values
    choices = [*chance.choices(values, k=4), values[0], values[-1]]
    if parameter.kind is Kind.NUMBER:
        choices += [max(values[0] - 1, 0), values[-1] + 1]
    return f"{parameter.name}={chance.choice(choices)}"


def request(chance):
    panel = chance.choice(PANELS)
    known = PARAMETERS[OVERLAY_FOR[panel.controller, panel.buses[0]]]
    names = {chance.choice([name for name in known
                            if not UNCHECKED.fullmatch(name)]),
             *(name for name in chance.choice(GROUPS)
               if name in known and chance.random() < 0.6)}
    if "contrast_a" in known and chance.random() < 0.3:
        names |= {"contrast_a", "contrast_b", "contrast_c"}
    return panel, [word(chance, known[name]) for name in sorted(names)]


def command_takes(panel, words):
    try:
        return bool(from_arguments(panel.name, words))
    except Refusal:
        return False


class Limits(InFolder):
    def drivers_say(self, requests, *arguments):
        project.stand_in_for_headers(self.folder, *DRIVERS)
        self.write("matches.h", "".join(
            line for driver in DRIVERS for file in driver.glob("*-[si]??.c")
            for line in re.findall(r"{ \.compatible = [^}]*},\n",
                                   file.read_text())).encode())
        subprocess.run(
            ["gcc", "-I.", *(f"-I{each}" for each in DRIVERS), "-include",
             PROJECT / "tools/testing/fuzz/kernel.h",
             PROJECT / "tools/testing/host/properties.c", "-lfdt"],
            cwd=self.folder, check=True)
        tool, overlays = project.dtparam(), project.overlays()
        for index, (panel, words) in enumerate(requests):
            line = [OVERLAY_FOR[panel.controller, panel.buses[0]],
                    f"panel={panel.key}", *words]
            subprocess.run([tool, overlays, ",".join(line), str(index)],
                           cwd=self.folder, check=True)
        return subprocess.check_output(
            ["./a.out", *arguments], cwd=self.folder, text=True,
            input=" ".join(map(str, range(len(requests))))).splitlines()

    def test_both_agree(self):
        chance = random.Random(os.environ.get("SEED", "1"))
        requests = [request(chance) for _ in range(ROUNDS)] + [
            (panel, [f"brightness={level}"]) for panel in PANELS
            if panel.controller != "us2066" for level in range(60, 90)]
        answers = self.drivers_say(requests)
        self.assertEqual([
            (panel.name, words, answer) for (panel, words), answer
            in zip(requests, answers, strict=True)
            if command_takes(panel, words) != (answer == "ok")], [])
        self.assertTrue(0.2 < answers.count("ok") / len(answers) < 0.8)

    def test_the_command_foresees_the_drivers_tone(self):
        cases = [(panel, depth) for panel in PANELS for depth in tones.BITS
                 if command_takes(panel, [f"depth={depth}"])]
        answers = self.drivers_say([(panel, [f"depth={depth}"])
                                    for panel, depth in cases], "tone")
        self.assertEqual(len(answers), 33)
        for (panel, depth), answer in zip(cases, answers):
            self.assertTrue(b"".join(tones.in_srgb(panel, depth)).hex() + "ok"
                            == answer, (panel.name, depth))
