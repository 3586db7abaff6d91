# SPDX-License-Identifier: GPL-2.0-only
"""Text in any script, and tiny_oled.text()."""
import os
import subprocess
import sys
import unicodedata
from unittest import mock

from PIL import Image, ImageChops, ImageDraw, ImageFont
from support import COMMAND, InFolder
from tiny_oled import InputError, text
from tiny_oled.draw import lettering
from vm.pictures import FONTS

RED, BLUE = "\x1b[38;5;196m", "\x1b[38;5;21m"


def inked(words, size=24):
    image = text(words, (None, 2 * size), size=size)
    return image.crop(image.getbbox())


def columns_of(image):
    """A 1 for each that has any ink"""
    return "".join(map(str, image.getprojection()[0]))


class Scripts(InFolder):
    def rows(self, words, box=(160, 128), **options):
        with mock.patch.object(lettering, "painted",
                               wraps=lettering.painted) as painted, \
                mock.patch.object(lettering, "_placed",
                                  lambda *each, real=lettering._placed:
                                  [*real(*each)]):
            text(words, box, **options)
        return [row.text for row, _, _ in painted.call_args.args[2]]

    def test_no_word_is_lost_in_wrapping(self):
        words = "The quick brown fox jumps over it"
        self.assertEqual(" ".join(self.rows(words)), words)

    def test_a_change_of_colour_keeps_the_order(self):
        for start in "", "\x1b[38;5;46mNow: ":
            red, _, blue = (band.getbbox() for band in text(
                f"{start}{RED}אחת {BLUE}שתיים", (None, 30), size=20).split())
            self.assertLess(blue[2] + 3, red[0])

    def test_a_number_keeps_its_unit_after_arabic(self):
        red, _, blue = (band.getbbox() for band in text(
            f"\x1b[38;5;46mہوا {RED}21{BLUE}°C\x1b[38;5;46m Lahore",
            (None, 30), size=20).split())
        self.assertLessEqual(red[2], blue[0] + 1)

    def test_urdu_and_arabic_join(self):
        for word in "بہت", f"ب{RED}ہت", "كيف":
            self.assertNotIn("0", columns_of(inked(word)), word)

    def test_scripts_without_spaces_wrap_where_they_may(self):
        for words in ("春天的风吹过安静的小河和远处的山", "今日は、いい天気ですね。散歩に行きましょう。"):
            rows = self.rows(words)
            self.assertEqual("".join(rows), words)
            self.assertFalse({row[0] for row in rows} & {*"、。"})
            _, top, _, bottom = text(words, (160, 128)).getbbox()
            self.assertGreater(bottom - top, 80)
        self.assertEqual(self.rows("อากาศประเทศ", (64, 64)),
                         ["อากาศ", "ประเทศ"])

    def test_a_table_keeps_its_columns_on_a_narrow_panel(self):
        self.assertEqual(len(self.rows("Name   Use%\n/data   97%", (64, 128))),
                         2)

    def test_nothing_is_markup(self):
        self.assertEqual(self.rows("<b>&amp;", size=12), ["<b>&amp;"])

    def test_only_a_newline_starts_a_line(self):
        self.assertEqual(self.rows("a\u2029b\u2028\U0010ffff", size=12),
                         ["a b \U0010ffff"])

    def test_small_letters_are_crisp(self):
        """They are FreeType's, hinted, and on whole pixels."""
        for size in 8, 10, 12:
            font = ImageFont.truetype(str(FONTS / "DejaVuSans.ttf"), size)
            for letter in "HEg":
                image = Image.new("RGB", (30, 30))
                ImageDraw.Draw(image).text((5, 5), letter, font=font)
                self.assertEqual(inked(letter, size).tobytes(),
                                 image.crop(image.getbbox()).tobytes())

    def test_accents_are_put_in_order_a_few_at_a_time(self):
        with mock.patch.object(unicodedata, "normalize",
                               wraps=unicodedata.normalize) as normalize:
            self.assertTrue(text("a" + "\u0301\u0323" * 50_000,
                                 (160, 128)).getbbox())
        self.assertLess(max(len(call.args[1])
                            for call in normalize.call_args_list), 1000)

    def said(self, program, **environment):
        return subprocess.run(
            [sys.executable, "-Bc", program], cwd=COMMAND.parent, text=True,
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
            env=os.environ | {"TMPDIR": str(self.folder)} | environment).stdout

    def test_a_letter_that_no_font_has_names_the_package(self):
        config = self.write("fonts.conf", f"<fontconfig><dir>{FONTS}</dir>"
                            f"<cachedir>{self.folder}</cachedir></fontconfig>"
                            .encode())
        self.assertRegex(
            self.said("import tiny_oled\nprint(tiny_oled.text('月 ⏸ ok', "
                      "(99, 99)).info)", FONTCONFIG_FILE=str(config)),
            "has ⏸ 月.*install fonts-noto-cjk fonts-noto-color-e")

    def test_without_pango_the_rest_works(self):
        said = self.said("""if True:
            import ctypes
            ctypes.PyDLL = lambda *_, **__: ctypes.CDLL("libnone.so")
            from tiny_oled.cli.main import main
            for words in ("show ../../Documentation/images/dashboard.png",
                          "print -p virtual:nhd-0216aw Hi", "print Hi"):
                print("status", main(words.split()), flush=True)
            """, TINY_OLED_PANEL="virtual:nhd-0.6-6464g")
        self.assertRegex(
            said, r"(?s)▀.*status 0.*│Hi.*status 0.*needs the library Pango.*"
            r"apt install libpangocairo.*status 1\n$")


class InABox(InFolder):
    def test_it_has_the_size_of_the_box_and_the_options_of_print(self):
        image = text("Hi", (90, 20), color="red", background=(0, 0, 255),
                     align="right")
        self.assertEqual((image.size, image.mode, image.info),
                         ((90, 20), "RGB", {"notes": []}))
        self.assertEqual(image.getpixel((0, 0)), (0, 0, 255))
        self.assertGreater(image.getchannel("R").getbbox()[0], 65)

    def test_what_is_cut_ends_in_an_ellipsis(self):
        for words in "a long title " * 9, "one\ntwo", "x" * 99, "東京" * 40:
            image = text(words, (100, 16), size=12)
            self.assertEqual(image.info["notes"],
                             ["only the start of the text fits."])
            right = image.getbbox()[2]
            end = image.crop((right - 6, 0, right, 16))
            self.assertLessEqual(end.getbbox()[3] - end.getbbox()[1], 3, words)

    def test_with_no_width_it_is_as_wide_as_the_text(self):
        short, long = (text("title " * count, (None, 16), size=12)
                       for count in (1, 30))
        self.assertGreater(long.width, 29 * short.width)
        self.assertIsNone(ImageChops.difference(
            short, long.crop((0, 0, *short.size))).getbbox())

    def test_a_transparent_background(self):
        image = text("H", (30, 30), color="lime", background="transparent")
        self.assertEqual(image.getpixel((0, 0))[3], 0)
        self.assertIn((0, 255, 0, 255), {*image.getdata()})

    def test_a_bad_box(self):
        for box in 20, (0, 9), (9, None), (9.5, 9), (9, 9, 9), (9, 10**6):
            with self.assertRaisesRegex(InputError, "box must be"):
                text("Hi", box)
