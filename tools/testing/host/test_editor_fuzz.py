# SPDX-License-Identifier: GPL-2.0-only
"""Fuzzes the config.txt editor, with files that grow from its own results.

SEED picks the run; SOAK=1 makes it long.
"""
import os
import random
import re
import unittest
from collections import Counter

from support import CONFIG
from tiny_oled.config import block, boards, configtxt, editor, faults
from tiny_oled.config.typed import from_arguments
from tiny_oled.errors import Refusal

ROUNDS = 100_000 if os.environ.get("SOAK") else 1200
REQUESTS = [from_arguments(words[0], words[1:]) for words in map(str.split, (
    "nhd-1.69-160128b", "nhd-1.69-160128b rotate=90 bgr", "nhd-0216aw i2c",
    "nhd-0420cw spi1-0 no_reset", "nhd-0216mw spi1-2 reset_pin=4",
    "ssd1357 spi0-1 dc_pin=5 reset_pin=6 speed=16000000 rotate=270 hflip "
    "x_offset=16 y_offset=32 width=96 height=96"))]
LINES = [line.encode() + b"\n" for line in (
    block.MARKER, "[all]", "[pi4]", "[none]", "dtoverlay=", "", "# note",
    "dtoverlay=spi1-1cs", "dtoverlay=spi1-3cs,cs0_pin=26", "dtoverlay=dwc2",
    "dtoverlay=ssd1333-spi", "dtoverlay=us2066-i2c:addr=0x3d,no_reset",
    "dtoverlay=us2066-spi,spi1-1,no_reset", "dtparam=rotate=180",
    "dtparam=i2c0=on", "dtparam=audio=on,hflip", "include extra.txt",
    "[pi5]", "[gpio4=1]", "dtparam=spi=off", "dtoverlay=us2066-spi # note")]
SCRAPS = [b"\r", b"\n", b"\r\n", b",", b"=", b":", b" ", b"\t", b"#", b"[",
          b"\xef\xbb\xbf", b"\xff\xfe", b"\x85", b"\0", b"9" * 99]
# The only lines that the editor may add or take away. A comment at the end
# of one stays, which comments() checks.
EDITABLE = re.compile(r"# tiny-oled|\[all\]|dtoverlay\W*(#|$)|dtparam"
                      r"|ssd13(33|57)-|us2066-|spi\d-\dcs", re.I)


def mutate(rng, data, corpus):
    lines = data.splitlines(True)
    row, at = rng.randint(0, len(lines)), rng.randint(0, len(data))
    return rng.choice((
        b"".join(lines[:row] + [rng.choice(LINES)] + lines[row:]),
        b"".join(lines[:row] + [rng.choice(LINES)] + lines[row:]),
        b"".join(lines[:row] + lines[row + 1:]),
        b"".join(lines[:row]) + rng.choice(corpus),
        data[:at] + rng.choice(SCRAPS) + data[at:],
        data[:at] + rng.randbytes(1) + data[at + 1:],
        data[:at] + data[at + rng.randint(1, 9):]))[:1500]


def read(data, model="pi4"):
    return configtxt.Config({"config.txt": data}, boards.board_named(model))


def settings(config):
    """Each of the user's settings, and when it applies."""
    return [(line.raw.rstrip("\r\n"), line.filters) for line in config.lines
            if line.key not in ("", "[") and not EDITABLE.search(line.raw)]


def comments(config):
    return Counter(text for line in config.lines if (text := (
        line.comment if line.key else line.raw).strip())
        and block.MARKER not in text)


def panels(config, but=lambda entry: False):
    return Counter((each.name, each.entry.place, each.line.filters)
                   for each in config.panels if not but(each.entry))


def foreign_overlays(config):
    return [(each.name, each.words) for each in config.overlays
            if each.name and not EDITABLE.search(each.name)]


def without_leftovers(config):
    """The dtparam lines of a commented-out panel are still ours to remove,
    although the firmware now gives them to the overlay above."""
    ours = {line for each in block.find(config) if each.commented
            for line in each.tail if line.key == "dtparam"}
    return read("".join(line.raw for line in config.lines
                        if line not in ours).encode("latin-1"))


def enable(data, entry):
    editor.check(read(data), entry)
    return editor.enable(read(data), entry)["config.txt"]


class Fuzz(unittest.TestCase):
    def check_edit(self, old, data, but):
        # A stray CR in the only line left must not pass for a line ending.
        new = read(data + b"\n")
        self.assertEqual(settings(new), settings(old))
        self.assertEqual(comments(new), comments(old))
        self.assertEqual(panels(new, but), panels(old, but))
        self.assertEqual(*([(each.line.raw.strip(), each.line.filters)
                            for each in config.for_other_boards()]
                           for config in (new, old)))
        if not faults.strays(old):
            both = without_leftovers(new), without_leftovers(old)
            self.assertEqual(*map(foreign_overlays, both))
            self.assertEqual(*(Counter(each.entry for each in config.panels
                                       if not but(each.entry))
                               for config in both))
        return [each for each in new.panels if but(each.entry)]

    def check(self, data, entry):
        def here(other):
            return other.place == entry.place

        try:
            old = read(data)
            without = editor.disable(old, here)["config.txt"]
        except Refusal:
            return None
        self.assertEqual(self.check_edit(old, without, here), [])

        try:
            new = enable(data, entry)
        except Refusal:
            return None
        added, = self.check_edit(old, new, here)
        self.assertEqual(added.entry, entry)
        self.assertEqual(list(faults.of(read(new), added)), [])
        self.assertEqual(enable(new, entry), new)
        return new

    def test_edits_change_nothing_else(self):
        seed = os.environ.get("SEED", "1")
        rng = random.Random(seed)
        corpus = [b"", CONFIG, CONFIG.replace(b"\n", b"\r\n")]
        edited = 0
        for _ in range(ROUNDS):
            data = rng.choice(corpus)
            for _ in range(rng.randint(1, 4)):
                data = mutate(rng, data, corpus)
            entry = rng.choice(REQUESTS)
            try:
                new = self.check(data, entry)
            except Exception as error:
                error.add_note(f"SEED={seed}: {entry!r} on {data!r}")
                raise
            if new:
                edited += 1
                corpus += [data, new]
        self.assertGreater(edited, ROUNDS // 4)
