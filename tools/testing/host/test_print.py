# SPDX-License-Identifier: GPL-2.0-only
"""tiny-oled print, and --follow."""
import itertools
import os
import threading
import time
import tracemalloc
import unittest
from unittest import mock

from mock_panels import BLACK, BLUE, RED, TEXT, WHITE, WithPanels, colors
from PIL import ImageStat
from tiny_oled.cli import printing
from tiny_oled.draw.styles import Style
from tiny_oled.draw.text import Decoder, Log, lines_of, plain
from vm.pictures import FONTS


class Printing(WithPanels):
    def printed(self, *words):
        self.assertEqual(self.command("print", *words), "")
        return self.glass()

    def test_text_is_as_large_as_fits(self):
        for text, least in (("7", 70), ("21.5 °C", 40), ("word " * 30, 90),
                            ("x" * 120, 60), ("a  b\nccc d", 50)):
            left, top, right, bottom = self.printed(text).getbbox()
            self.assertGreater(bottom - top, least, text)
        self.assertIn("only the start", self.command("print", "many " * 9000))
        self.assertIn("only the start", self.command("print", "a\n" * 9000))
        self.assertIsNone(self.printed("").getbbox())

    def test_text_stays_text(self):
        self.add_text_module()
        for words, written in (
                (["-5", "-x", "%s\\n $(id)"], "-5 -x %s\\n $(id)"),
                (["--col", "--follower", "--help=1"],
                 "--col --follower --help=1"),
                (["--", "--help", "--size"], "--help --size"),
                (["-3", "--align", "right", "°C"], " " * 11 + "-3 °C"),
                (["\x1b[1mé\x1b[m\a\r\n2\r\n"], "é\n2")):
            self.command("print", "-p", "i2c1@0x3c", *words)
            self.assertEqual(self.rows(), written)
        self.assertEqual((self.folder / TEXT / "encoding").read_text(), "raw")
        self.assertEqual(self.frames, [])

    def test_a_row_is_one_request_whatever_its_text(self):
        self.assertIn("no rows", self.command("print", "--row=0", status=1))
        self.add_text_module()
        for words, written in (
                (["--row", "1", "a\n\x1b[Ly0;b"], "\x1b[Ly1;a y0;b"),
                (["--row=0", "--align=right", "\1\a"], f"\x1b[Ly0;{'':15}\1"),
                (["-p", "1-003c", "\x1b[LG01f;\x9b"], "G01f;›")):
            self.command("print", *words)
            self.assertEqual(self.rows(), written)
        with self.given([b"one\ntwo\n"]):
            self.command("print", "--follow", "--row", "1")
        self.assertEqual((self.rows(), self.frames), ("\x1b[Ly1;two", []))
        self.assertIn("rows 0 to 1",
                      self.command("print", "--row=2", "x", status=1))
        self.command("print", "--row=0", "--at=boot", "x", status=2)

    def test_standard_input_and_what_does_not_fit(self):
        self.add_text_module()
        with self.given(["a line that is too long\n2\n3\n".encode("utf-16")]):
            self.assertRegex(self.command("print", "-p", "us2066"),
                             "first 2 lines.*marquee")
        self.assertEqual(self.rows(), "a line that is too long\n2")

    def test_bytes_from_windows(self):
        with self.given([b"\x93Hi\x94 5\x80"]):
            self.assertEqual(self.printed(), self.printed("“Hi” 5€"))

    def test_a_terminals_colours(self):
        for sequence, color in (("38;2;255;0;0", RED), ("38;5;21", BLUE),
                                ("38:2::0:0:255", BLUE), ("48;5;196", RED),
                                ("31", (255, 73, 66)), ("1;97", WHITE)):
            self.assertIn(color, colors(self.printed(f"\x1b[{sequence}mH")))
        self.assertEqual(self.printed("\x1b[31m\x1b[0mH"), self.printed("H"))

    def test_bold_and_reverse(self):
        for font in ([], ["--font", "DejaVu Serif"]):
            light = [ImageStat.Stat(self.printed(
                "--size=30", *font, f"\x1b[{code}mHello")).mean[0]
                for code in (0, 1, 7)]
            self.assertGreater(light[1], 1.15 * light[0])
            self.assertGreater(light[2], 2 * light[0])

    def test_no_color(self):
        bold = self.printed("\x1b[1mH")
        os.environ["NO_COLOR"] = "1"
        self.assertEqual(self.printed("\x1b[1;31;44mH"), bold)
        self.assertIn(RED, colors(self.printed("--color", "red", "H")))

    def test_colour_and_background(self):
        glass = self.printed("--color=#f00", "--background", "blue", "H")
        self.assertEqual(glass.getpixel((0, 0)), BLUE)
        self.assertIn(RED, colors(glass))
        self.assertIn(BLACK, colors(self.printed("--background=white", "H")))

    def test_with_a_size_a_table_stands_still(self):
        tops = [self.printed("--size", "14", f"pi\n{address}")
                .crop((0, 0, 160, 64))
                for address in ("192.168.1.100", "10.0.0.9")]
        self.assertIsNotNone(tops[0].getbbox())
        self.assertEqual(*tops)

    def test_alignment(self):
        for align, middle in (("left", 7), ("centre", 80), ("right", 153)):
            box = self.printed("--size=20", "--align", align, "H").getbbox()
            self.assertAlmostEqual((box[0] + box[2]) / 2, middle, delta=2)

    def test_a_font_by_name_or_by_file(self):
        serif = self.printed("--font", "dejavu serif", "Hi")
        self.assertNotEqual(serif, self.printed("Hi"))
        self.assertEqual(serif, self.printed(
            "--font", f"{FONTS}/DejaVuSerif.ttf", "Hi"))
        self.assertEqual(
            self.printed("--font", f"{FONTS}/DejaVuSerif-Bold.ttf", "Hi"),
            self.printed("--font", "DejaVu Serif:style=Bold", "Hi"))

    def test_bad_options(self):
        for words, status, message in (
                ("--color=reed", 1, "'reed' is not a colour"),
                ("--font=Nothing", 1, "no font is called 'Nothing'"),
                ("--font=DejaVu Sans Nothing", 1, "no font is called"),
                (f"--font={__file__}", 1, "is not a TrueType"),
                ("--size=0", 2, "4 to 400"),
                ("--align=up", 2, "invalid choice: 'up'"),
                ("--follow", 2, "takes no text"),
                ("--color", 2, "expected one argument")):
            self.assertIn(message,
                          self.command("print", "Hi", words, status=status))
        self.assertEqual(self.frames, [])

    def test_letters_come_from_other_fonts(self):
        for one, other in ("月亮", "さく", "봄날", "🎵🎶", "⏸⏩", ("א\n.", "ב\n.")):
            # Boxes would all look the same.
            self.assertNotEqual(self.printed(one), self.printed(other))
        self.assertTrue(any(red > blue + 100
                            for red, _, blue in colors(self.printed("😀"))))

    def test_an_input_that_stays_open_gets_a_hint(self):
        def until_the_hint():
            yield b"first\n"
            self.wait(lambda: "--follow" in self.said.getvalue())

        self.command("clear")
        with mock.patch.object(printing, "_HINT_SECONDS", 0.05), \
                self.given(until_the_hint()):
            self.assertIn("give --follow", self.command("print"))
        self.assertEqual(self.glass(), self.printed("first"))
        with self.given(itertools.repeat(b"y\n" * 999)):
            self.assertIn("give --follow", self.command("print"))

    def wait(self, holds):
        deadline = time.monotonic() + 60
        while not holds() and time.monotonic() < deadline:
            time.sleep(0.01)
        return holds()

    def test_follow_draws_while_the_input_is_open(self):
        self.add_text_module()
        seen = []

        def pieces():
            for piece, rows in ((b"one\n", "one"),
                                (b"two\nthree\n", "two\nthree"),
                                (b"10%\r", "three\n10%"),
                                (b"9%", "three\n9%"), (b"\f", ""),
                                (b"caf\xc3", "caf"), (b"\xa9", "café")):
                yield piece
                seen.append(self.wait(lambda: self.rows() == rows))

        with self.given(pieces()):
            self.assertEqual(self.command("print", "--follow"), "")
        self.assertEqual(seen, [True] * 7)
        self.assertLess(self.glass().getbbox()[3], 14)

    def test_a_flood_ends_on_its_last_lines_and_is_not_drawn_whole(self):
        def followed(first):
            self.frames.clear()
            with self.given(b"".join(b"\x1b[32m%d\n" % (thousand + number)
                                     for number in range(1000))
                            for thousand in range(first, 10**6, 1000)):
                self.command("print", "--follow")
            return self.glass()

        self.assertEqual(followed(999_000), followed(0))
        self.assertLess(len(self.frames), 1000)
        self.assertEqual(threading.active_count(), 1)


class Text(unittest.TestCase):
    def test_pieces_may_end_anywhere(self):
        data = ("\x1b]0;title\a\x1b[1;31mé€\x1b[m\r\n50%\r\x1b[K7%\nab\bc\t."
                .encode())
        for size in (1, 2, 3, 99):
            log, decoder = Log(), Decoder()
            for at in range(0, len(data), size):
                log.add(decoder.add(data[at:at + size]))
            self.assertEqual([*map(plain, log.lines)],
                             ["é€", "7%", "ac      ."])
            self.assertEqual(log.lines[0][1], ("€", Style(1, bold=True)))

    def test_a_style_outlasts_the_lines_that_are_skipped(self):
        log = Log()
        log.add("\x1b[31m" + "a\n" * 999 + "\x1b[1m" + "\rb" * 999)
        self.assertEqual(log.lines[-1], [("b", Style(1, bold=True))])

    def test_memory_stays_flat(self):
        for piece in ("line\n" * 999, "x" * 9999, "\r5%" * 999, "\x1b[1m" * 99,
                      "\x1b]" + "t" * 999, "\t" * 99):
            log = Log()
            tracemalloc.start()
            sizes = []
            for _ in range(2):
                for _ in range(60):
                    log.add(piece)
                sizes.append(tracemalloc.get_traced_memory()[0])
            tracemalloc.stop()
            self.assertLess(sizes[1] - sizes[0], 20_000, piece[:9])

    def test_broken_sequences_are_no_text(self):
        for text in ("\x1b[38;5mok", "\x1b[38;2;1mok", "\x1b[?25lok\x1b[",
                     f"\x1b[{'9' * 9999}mok", "\x1b[;:;mok\x1b"):
            self.assertEqual([*map(plain, lines_of(text))], ["ok"])

    def test_the_palette_is_legible(self):
        def light(color):
            return 0.05 + sum(
                share * ((part / 255 + 0.055) / 1.055) ** 2.4
                for share, part in zip((0.2126, 0.7152, 0.0722), color))

        for number in range(16):
            for style, least in ((Style(number), 4.5),
                                 (Style(background=number), 2.8)):
                dark, bright = sorted(map(light, style.colors(WHITE, BLACK)))
                self.assertGreater(bright / dark, least, style)
