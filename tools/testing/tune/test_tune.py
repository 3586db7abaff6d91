# SPDX-License-Identifier: GPL-2.0-only
"""tune and report, in a terminal, on the real drivers."""
import io
import os
import random
import re
import string
import subprocess
import sys
import unittest
from pathlib import Path

import tiny_oled
from board import SIM, figures, light, rows, sysfs
from desk import PANELS, Terminal, config_txt, load_drivers, plug
from miswire import miswired
from onlooker import AtAModule, AtAPanel, cells, choice, saturated
from PIL import Image
from tiny_oled.config.catalog import find_panel
from tiny_oled.system import devices
from tiny_oled.system.trial import Trial

BIG, SMALL, SSD1351, TALL, TWO, FOUR = PANELS
ENABLED = {SMALL: ["spi0-1", "dc_pin=5", "reset_pin=6"],
           SSD1351: ["spi1-0", "dc_pin=12", "reset_pin=13"],
           TALL: ["spi1-1", "dc_pin=22", "reset_pin=26", "gamma=native"],
           TWO: ["i2c"], FOUR: ["i2c", "addr=0x3d", "reset_pin=27"]}
ALPHABET = {}


def dots_of(name, turn=0):
    return Image.open(io.BytesIO((SIM / "panels" / name / "glass")
                                 .read_bytes())).rotate(turn, expand=True)


def setUpModule():
    for name in PANELS:
        plug(name)
    load_drivers()
    letters = string.ascii_lowercase + string.digits + "$@[_] ü~→"
    # No one ROM has them all, and the glyphs that stand in look otherwise.
    for rom in range(3):
        trial(FOUR).start({"rom": rom})
        with tiny_oled.open(FOUR) as panel:
            panel.print(re.sub("(.{20})", "\\1\n", letters))
        shown = (SIM / "panels" / FOUR / "text").read_text().replace("\n", "")
        ALPHABET.update((dots, letter) for dots, letter
                        in zip(sum(cells(dots_of(FOUR)), []), shown)
                        if letter in letters)


def trial(name):
    return Trial(devices.choose(Path("/"), name)[0])


class AtTheDesk(unittest.TestCase):
    def begin(self, name, options="", turn=0):
        """The user holds the glass turned by `turn` degrees."""
        # A tune that a failure has left would go on drawing.
        self.doCleanups()
        plug(name, options)
        self.name, self.turn = name, turn
        self.is_text = name in (TWO, FOUR)
        self.user = AtAModule(ALPHABET) if self.is_text else AtAPanel()
        self.config = config_txt(PANELS[name][0], *ENABLED.get(name, []))
        self.saved = self.config.read_bytes()

    def start(self):
        self.terminal = Terminal("tune", self.name, "--config", self.config)
        self.addCleanup(self.terminal.hang_up)
        return self.terminal.question()

    def reply(self, text):
        self.terminal.type(f"{text}\n")
        return self.terminal.question()

    def seen(self):
        if self.is_text:
            return dots_of(self.name, self.turn)
        # This returns when the picture is on the glass.
        gamma = sysfs(self.name) / "gamma"
        gamma.write_text(gamma.read_text())
        return light(self.name, upright=False).rotate(self.turn, expand=True)

    def go_on(self, question, until="Shall I save|write a report"):
        """Returns the first question that matches, and counts the answers."""
        self.count = 0
        while not re.search(until, " ".join((question or "").split())):
            self.assertTrue(question, self.terminal.history)
            self.assertNotIn("not an answer", question, self.terminal.history)
            self.assertLess(self.count, 20, self.terminal.history)
            question = self.reply(self.user.answer(question, self.seen()))
            self.count += 1
        return question

    def finish(self, question):
        """Saves, wants no report, and returns the number of answers."""
        question = self.go_on(question)
        if "Shall I save" in question:
            self.reply(choice(question, "Yes"))
            self.count += 1
        self.terminal.type("2\n")
        self.assertEqual(self.terminal.end(), 0, self.terminal.history)
        return self.count + 1

    def words(self):
        return re.findall(r"(?:,|dtparam=)([\w=]+)", self.config.read_text())

    def is_exact_after_a_boot(self):
        """With nothing but what config.txt says"""
        again = trial(self.name)
        settings = {"gamma": 1} if self.name == TALL else {}
        for word in self.words():
            key, equals, value = word.partition("=")
            if key in again.tunable.properties:
                values = [*map(str, again.tunable.parameters[key].values)]
                settings[key] = (1 if not equals else values.index(value)
                                 if key in ("gamma", "rom", "pin_state")
                                 else int(value))
        (SIM / "panels" / self.name / "control").write_text("clear-violations")
        again.start(settings)
        with tiny_oled.open(self.name) as panel:
            if self.is_text:
                columns, count = panel.size
                text = ["".join(random.choices(string.ascii_lowercase
                                               + "$@[_]", k=columns))
                        for _ in range(count)]
                panel.print("\n".join(text))
                self.assertEqual(self.user.read(self.seen()), text,
                                 self.terminal.history)
            else:
                image = Image.frombytes("RGB", panel.size, random.randbytes(
                    3 * panel.size[0] * panel.size[1])).point(
                        lambda value: 255 * (value & 1))
                panel.show(image)
                self.assertTrue(saturated(self.seen()) == image.tobytes(),
                                self.terminal.history)
        self.assertEqual(figures(self.name, "state")["violations"], "0")


class Wirings(AtTheDesk):
    def test_wrong_wirings_end_in_an_exact_picture(self):
        counts = []
        first = int(os.environ.get("SEED", 0))
        for seed in range(first, first + (50 if os.environ.get("SOAK")
                                          else len(PANELS))):
            name = [*PANELS][seed % len(PANELS)]
            panel = find_panel(PANELS[name][0])
            options = miswired(str(seed), panel.controller, panel.size)
            turn = random.Random(-seed).randrange(
                0, 360, 180 if name in (TWO, FOUR) else 90)
            with self.subTest(seed=seed, glass=options, turn=turn):
                self.begin(name, options, turn)
                counts.append(self.finish(self.start()))
                self.is_exact_after_a_boot()
                self.assertLessEqual(counts[-1], 12)
        print(f"# answers: mean {sum(counts) / len(counts):.1f}, worst "
              f"{max(counts)}, in {len(counts)} wirings")

    def test_a_right_panel_changes_nothing(self):
        self.begin(TWO)
        self.assertEqual(self.finish(self.start()), 2)
        self.assertEqual(self.config.read_bytes(), self.saved)

    def test_a_wrong_grey(self):
        self.begin(TALL)
        self.finish(self.start())
        self.assertIn(b"gamma=native", self.saved)
        self.assertNotIn("gamma=native", self.words())

    def test_a_dark_module_gets_its_supply(self):
        self.begin(TWO, "needs-gpio=1")
        question = self.go_on(self.start(), "Shall I set that pin")
        self.assertRegex(self.terminal.history, r"(?s)SCL .*Check the supply")
        self.finish(self.reply(choice(question, "Yes")))
        self.assertIn("pin_state=high", self.words())
        self.is_exact_after_a_boot()


class WaysOut(AtTheDesk):
    def setUp(self):
        self.begin(TWO, "direction=4")
        with tiny_oled.open(TWO) as panel:
            panel.print("as it\nwas")
            panel.brightness = 0.2
            panel.marquee = 3
        self.before = self.state()

    def state(self):
        return (self.seen().tobytes(), self.config.read_bytes(),
                figures(TWO, "state")["contrast"],
                (sysfs(TWO) / "marquee").read_text())

    def test_ctrl_c(self):
        self.go_on(self.start(), "letter F")
        self.terminal.type("\3")
        self.assertEqual(self.terminal.end(), 130)
        self.assertEqual(self.state(), self.before)

    def test_a_lost_connection(self):
        self.go_on(self.start(), "letter F")
        self.terminal.hang_up()
        self.assertEqual(self.state(), self.before)

    def test_no(self):
        self.reply(choice(self.go_on(self.start()), "No"))
        self.terminal.type("2\n")
        self.assertEqual(self.terminal.end(), 0)
        self.assertEqual(self.state(), self.before)

    def test_back_and_nonsense_and_cannot_tell(self):
        question = self.go_on(self.start(), "letter F")
        seen, right = self.seen(), self.user.answer(question, self.seen())
        self.assertIn("not an answer", self.reply("F"))
        self.reply("?")
        self.assertEqual(self.reply("b"), question)
        self.assertEqual(self.seen(), seen)
        self.finish(self.reply(f" {right} "))
        self.is_exact_after_a_boot()

    def test_with_no_config_txt_it_prints_properties(self):
        self.terminal = Terminal("tune", TWO)
        self.go_on(self.terminal.question(), "until the next boot")
        self.assertRegex(self.reply("1"), r"\n    flip-\w+;\n")
        self.assertRegex(self.reply("1") or self.terminal.history,
                         r"nhd-0216aw \(US2066\), 16x2, on I2C at 1-003c, "
                         "with `.flip")
        self.assertEqual(self.terminal.end(), 0)
        self.assertEqual(rows(TWO), "as it\nwas")

    def test_no_terminal(self):
        result = subprocess.run([sys.executable, "/tmp/tiny-oled/tiny-oled",
                                 "tune", TWO], text=True, capture_output=True)
        self.assertEqual(result.returncode, 1)
        self.assertIn("needs a terminal", result.stderr)


class Report(AtTheDesk):
    def test_each_trial_is_set_up_and_answered(self):
        for name in PANELS:
            plug(name)
        self.terminal = Terminal("report")
        question, resends = self.terminal.question(), []
        while question:
            said = " ".join(question.split())
            if found := re.search(r"at (\S+) are guesses", said):
                name = found[1]
            elif "resend=1" in said:
                resends.append((sysfs(name) / "resend").read_text())
            question = self.reply(
                "2" if name not in (SMALL, FOUR) or "R is on red" in said
                else "?" if "kernel" in said else "1")
        self.assertEqual(self.terminal.end(), 0)

        self.assertEqual(resends, ["1\n"] * 3)
        for name in SMALL, FOUR:
            self.assertEqual((sysfs(name) / "resend").read_text(), "10\n")
            self.assertEqual(figures(name, "state")["violations"], "0")
        report = self.terminal.history.partition("### Machine")[2]
        self.assertEqual(re.findall(r"### Seen on the \S+ at (\S+)", report),
                         [SMALL, FOUR])
        self.assertIn("- **does not hold**: The panel is wired as", report)
        self.assertIn("- could not tell: Raspberry Pi OS's kernel", report)
        self.assertIn("- holds: Resending does not start a fade", report)
