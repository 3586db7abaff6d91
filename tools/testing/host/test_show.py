# SPDX-License-Identifier: GPL-2.0-only
"""show and print, on a mock system. client-programs has them on a real one."""
import contextlib
import io
import struct
import zlib
from unittest import mock

from PIL import Image, ImageStat
from support import InFolder
from tiny_oled.cli import main as cli
from tiny_oled.draw import lettering, picture
from tiny_oled.system import framebuffer

RED, BLUE, BLACK = (255, 0, 0), (0, 0, 255), (0, 0, 0)
TEXT = "sys/bus/i2c/devices/1-003c"


class Showing(InFolder):
    def setUp(self):
        super().setUp()
        self.frames = []
        self.screen = mock.Mock(size=(160, 128), bits=32, depth=16,
                                write=self.frames.append)
        self.enterContext(mock.patch.object(
            framebuffer, "opened",
            lambda *_: contextlib.nullcontext(self.screen)))
        self.write("sys/bus/spi/devices/spi0.0/of_node/compatible",
                   b"solomon,ssd1333\0")
        self.write("sys/bus/spi/devices/spi0.0/graphics/fb1/name")

    def add_text_module(self):
        for name, data in (("of_node/compatible", b"wisechip,us2066\0"),
                           ("text", b""), ("rows", b"2"), ("columns", b"16"),
                           ("encoding", b"raw"), ("marquee", b"0")):
            self.write(f"{TEXT}/{name}", data)

    def command(self, *words, status=0):
        with contextlib.redirect_stderr(io.StringIO()) as errors:
            code = cli.main([*map(str, words)], self.folder)
        self.assertEqual(code, status, errors.getvalue())
        return " ".join(errors.getvalue().split())

    def glass(self, index=-1):
        return Image.frombytes("RGB", (160, 128), self.frames[index], "raw",
                               "BGRX")

    def show(self, image, name, *words, **options):
        image.save(self.folder / name, **options)
        self.command("show", self.folder / name, *words)
        return self.glass()

    def test_fitted_and_on_black(self):
        image = Image.new("RGBA", (640, 320), RED)
        image.paste((0, 255, 0, 0), (320, 0, 640, 320))
        glass = self.show(image, "a.png")
        self.assertEqual(glass.getpixel((40, 64)), RED)
        self.assertEqual(glass.getpixel((120, 64)), BLACK)
        self.assertEqual(glass.getbbox()[1::2], (24, 104))

    def test_upright(self):
        image, exif = Image.new("RGB", (800, 400), BLUE), Image.Exif()
        image.paste(RED, (0, 0, 400, 400))
        exif[0x112] = 6
        glass = self.show(image, "a.jpg", exif=exif)
        self.assertEqual(glass.getbbox(), (48, 0, 112, 128))
        self.assertGreater(glass.getpixel((80, 20))[0], 240)

    def test_sixteen_bit_grey(self):
        glass = self.show(Image.new("I;16", (9, 9), 0x8080), "a.png")
        self.assertEqual(glass.getpixel((80, 64)), (128, 128, 128))

    def test_an_animation_plays_as_often_as_it_says(self):
        first, second = (Image.new("RGB", (8, 8), each)
                         for each in (RED, BLUE))
        for loop, words, rounds in (({}, [], 1), ({"loop": 2}, [], 3),
                                    ({"loop": 0}, ["--once"], 1)):
            self.frames.clear()
            self.show(first, "a.gif", *words, save_all=True, duration=20,
                      append_images=[second], **loop)
            self.assertEqual([self.glass(index).getpixel((80, 64))
                              for index in range(len(self.frames))],
                             [RED, BLUE] * rounds)

    def test_rgb565(self):
        self.assertEqual(picture.pack(
            Image.new("RGB", (1, 1), (0x88, 0x44, 0x18)), 16, 16), b"\x23\x8a")

    def test_dithering_keeps_the_mean_and_pure_colours(self):
        self.screen.depth = 8
        for colour in ((50, 130, 200), RED, (255, 255, 255)):
            glass = self.show(Image.new("RGB", (160, 128), colour), "a.png")
            self.assertEqual(len(glass.getcolors()) > 1, colour[0] == 50)
            for seen, level in zip(ImageStat.Stat(glass).mean, colour):
                self.assertAlmostEqual(seen, level, delta=5)

    def test_what_is_no_picture(self):
        def png(side):
            head = b"IHDR" + struct.pack(">IIB4x", side, side, 8)
            return (b"\x89PNG\r\n\x1a\n\0\0\0\r" + head
                    + zlib.crc32(head).to_bytes(4) + b"\0\0\0\0IDAT")

        for data, message in ((b"", "no picture"), (b"%!PS\n", "no picture"),
                              (png(9), "damaged"), (png(6000), "too large"),
                              (png(90000), "too large")):
            self.assertIn(message, self.command("show", self.write("a", data),
                                                status=1))
        self.assertIn("too large", self.command("show", "/dev/zero", status=1))
        self.assertEqual(self.frames, [])

    def test_text_is_as_large_as_fits(self):
        for text, least in (("7", 70), ("21.5 °C", 40), ("word " * 30, 90),
                            ("x" * 120, 60), ("a  b\nccc d", 50)):
            self.assertEqual(self.command("print", text), "")
            left, top, right, bottom = self.glass().getbbox()
            self.assertGreater(bottom - top, least, text)
        self.assertIn("only the start", self.command("print", "many " * 9000))
        self.command("print", "")
        self.assertIsNone(self.glass().getbbox())

    def test_no_word_is_lost_in_wrapping(self):
        with mock.patch.object(lettering.ImageDraw.ImageDraw, "text") as drawn:
            self.command("print", text := "The quick brown fox jumps over it")
        self.assertEqual(" ".join(call.args[1] for call in drawn.mock_calls),
                         text)

    def test_text_stays_text(self):
        self.add_text_module()
        self.assertIn("--panel: spi0.0", self.command("print", "x", status=1))
        for words, written in ((["-5", "-x", "%s\\n $(id)"],
                                "-5 -x %s\\n $(id)"),
                               (["--", "--help"], "--help"),
                               (["\x1b[1mé\x1b[m\a\r\n2\r\n"], "é\n2")):
            self.command("print", "-p", "i2c1@0x3c", *words)
            self.assertEqual((self.folder / TEXT / "text").read_text(),
                             written)
        self.assertEqual((self.folder / TEXT / "encoding").read_text(), "raw")

    def test_standard_input_and_what_does_not_fit(self):
        self.add_text_module()
        data = ("a line that is too long\n2\n3\n").encode("utf-16")
        with mock.patch("sys.stdin", mock.Mock(buffer=io.BytesIO(data))):
            self.assertRegex(self.command("print", "-p", "us2066"),
                             "first 2 lines.*marquee")
        self.assertEqual((self.folder / TEXT / "text").read_text(),
                         "a line that is too long\n2")

    def test_a_picture_needs_no_name_beside_a_character_module(self):
        self.add_text_module()
        self.show(Image.new("RGB", (1, 1), RED), "a.png")
        self.assertIn("cannot show", self.command("show", "a", "1-003c",
                                                  status=1))
