# SPDX-License-Identifier: GPL-2.0-only
"""A virtual panel shows what the real driver makes the glass show."""
import os
import random
from pathlib import Path

import tiny_oled
from board import BIG, FOUR, SIM, TWO, OnTheBoard, comes_back, glass, sysfs
from PIL import Image
from tiny_oled.charset.entries import Charset, look, read_roms, served
from tiny_oled.system import devices
from tiny_oled.system.trial import Trial

TEXTS = ("21.5 °C  5 μs  3Ω", "$@[\\]^_`{|}~", "Привет, мир", "ЩЮЯ щюя  ж",
         "Съешь же ещё этих", "Καλημέρα κόσμε", "ΨΞ ψυχή ζέφυρος", "½ 1½ ㎏ ™…",
         "きょうは ｶﾞｯｺｳ シャツ", "ぱぴぷべぼ がぎぐげご ちょっと", "Łódź Tiếng Việt", "▁▂▃▄▅▆▇█▏▎",
         "中文 👍🏽 ❤️ x\u0301", "\1\2 €£¥₹ →⇒ ✓")


class AgainstTheDrivers(OnTheBoard):
    def test_pictures_have_the_same_size_tone_and_dither(self):
        Trial(devices.choose(Path("/"), BIG)[0]).start({"rotate": 0})
        self.addCleanup(comes_back, BIG)
        ramp = Image.linear_gradient("L")
        image = Image.merge("RGB", (ramp, ramp.rotate(90), ramp.rotate(40)))
        for draw in (lambda panel: panel.show(image),
                     lambda panel: panel.print("21.5", color="#805020")):
            with tiny_oled.open(BIG) as real, tiny_oled.open(
                    "virtual:nhd-1.69-160128b:/tmp/virtual.png") as virtual:
                for panel in real, virtual:
                    panel.brightness = 0.3
                self.assertEqual(virtual.brightness, real.brightness)
                for panel in real, virtual:
                    panel.brightness = 1
                    draw(panel)
            self.shows(BIG, Image.open("/tmp/virtual.png"), upright=False)

    def seen(self, name):
        """Each cell of the glass: a character of the ROM, or a glyph's dots"""
        dots, rom = glass(name).convert("1"), read_roms()[0]
        codes = (SIM / "panels" / name / "text").read_text().splitlines()
        return [[char if char in rom else tuple(
            each >> 3 for each in dots.crop(
                (5 * x, 8 * y, 5 * x + 5, 8 * y + 8)).tobytes())
            for x, char in enumerate(row)] for y, row in enumerate(codes)]

    def test_modules_have_the_same_substitutes(self):
        known, dice = Charset(), random.Random(1)
        every = [each for each in served() if each.isprintable()]

        def line():
            return dice.choice([*TEXTS, "".join(dice.choices(every, k=14))]
                               + ["".join(dice.choices(every, k=5))] * 4)

        def is_same(shown, cell):
            if isinstance(cell, str):
                return look(cell) in (look(shown), look(known.in_rom(0, shown))
                                      * (not known[shown].losses[0]))
            return cell == (known[shown].dots if shown != "①" else (31,) * 8)

        for name, model in (TWO, "nhd-0216aw"), (FOUR, "nhd-0420cw"):
            (sysfs(name) / "marquee").write_text("0")
            comes_back(name)
            with tiny_oled.open(name) as real, tiny_oled.open(
                    f"virtual:{model}:/tmp/{model}.txt") as virtual:
                self.assertEqual((virtual.size, virtual.brightness),
                                 (real.size, real.brightness))
                for panel in real, virtual:
                    panel.set_glyph(1, [31] * 8)
                for _ in range(500 if os.environ.get("SOAK") else 15):
                    text = "\n".join(line() for _ in range(real.size[1]))
                    self.assertEqual(len(virtual.print(text)),
                                     len(real.print(text)))
                    self.assertEqual(virtual.screenshot(), real.screenshot())
                    shown = Path(f"/tmp/{model}.txt").read_text()
                    seen = self.seen(name)
                    self.assertTrue(all(map(is_same, shown.replace("\n", ""),
                                            sum(seen, []))),
                                    f"{text!r}\n{shown}{seen}")
