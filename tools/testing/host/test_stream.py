# SPDX-License-Identifier: GPL-2.0-only
"""tiny-oled show --follow."""
import io
import itertools
import time
import tracemalloc
import unittest

from mock_panels import BLUE, GREEN, RED, WithPanels, colors
from PIL import Image
from tiny_oled.draw import stream

KINDS = ("PPM", "PNG", "JPEG")


def frame(color, kind, size=(160, 128), **options):
    Image.new("RGB", size, color).save(data := io.BytesIO(), kind, **options)
    return data.getvalue()


def cut(pieces):
    pieces = iter(pieces)
    return [each if isinstance(each, bytes) else str(each)
            for each in stream.frames(lambda: next(pieces, b""))]


class Cutting(unittest.TestCase):
    def test_pieces_may_end_anywhere(self):
        frames = [*(frame("red", kind, (9, 7)) for kind in KINDS),
                  b"P5 # P6 by hand\r\n2\t1\n65535\n\xff\xd8\xff ",
                  frame("red", "JPEG", (9, 7), progressive=True,
                        exif=b"Exif\0\0" + frame("blue", "JPEG", (1, 1)))]
        data = b"\n".join(frames)
        for size in 1, 2, 7, 9999:
            self.assertEqual(cut(data[at:at + size]
                                 for at in range(0, len(data), size)), frames)

    def test_a_frame_comes_out_with_its_last_byte(self):
        for kind in KINDS:
            self.assertEqual(next(stream.frames([frame("red", kind)].pop)),
                             frame("red", kind))

    def test_damage_is_named_once_and_the_stream_goes_on(self):
        png, jpeg = frame("red", "PNG"), frame("red", "JPEG")
        for bad, message in ((b"some text " * 9, "no PNG, JPEG or binary"),
                             (png[:-30], "part of the PNG is missing"),
                             (jpeg[:-30], "end of the JPEG is missing"),
                             (b"P6 99999 99999 255 ", "larger than 32 MB"),
                             (b"P6 wide", "header makes no sense")):
            first, *rest = cut([bad, jpeg, jpeg])
            self.assertIn(message, first)
            self.assertEqual(rest, [jpeg, jpeg])
        self.assertEqual(cut([png, png[:-1]]),
                         [png, "the input ends inside it"])

    def test_memory_stays_flat(self):
        for piece in frame("red", "PPM"), bytes(60_000):
            pieces = itertools.repeat(piece, 500)
            tracemalloc.start()
            for _ in stream.frames(lambda: next(pieces, b"")):
                pass
            peak = tracemalloc.get_traced_memory()[1]
            tracemalloc.stop()
            self.assertLess(peak, 500_000)


class Following(WithPanels):
    def test_each_frame_shows_while_the_input_is_open(self):
        seen = []

        def pieces():
            for color, kind in zip((RED, GREEN, BLUE), KINDS):
                count, deadline = len(self.frames), time.monotonic() + 60
                yield frame(color, kind, (320, 256))
                while (len(self.frames) == count
                       and time.monotonic() < deadline):
                    time.sleep(0.01)
                seen.append(colors(self.glass()))

        with self.given(pieces()):
            self.assertEqual(self.command("show", "--follow", "-"), "")
        self.assertEqual(seen, [{RED}, {GREEN}, {BLUE}])

    def test_the_newest_wins_and_the_last_stays(self):
        file = self.write("flood", frame(RED, "PNG") * 2000
                          + frame(BLUE, "PNG"))
        self.command("show", "--follow", file)
        self.assertEqual(colors(self.glass()), {BLUE})
        self.assertLess(len(self.frames), 1000)

    def test_a_damaged_last_frame_leaves_the_one_before(self):
        good = frame(BLUE, "PNG")
        with self.given([frame(RED, "PPM") + good
                         + good[:45] + bytes(40) + good[85:]]):
            self.assertRegex(self.command("show", "--follow", "-", status=1),
                             "frame 3.* is damaged")
        self.assertEqual(colors(self.glass()), {BLUE})

    def test_no_flood_of_messages_and_no_picture(self):
        with self.given([frame(RED, "PNG") + b"junk"] * 50):
            self.assertEqual(self.command("show", "--follow", "-", status=1)
                             .count("damaged"), 5)
        with self.given([]):
            self.assertIn("no picture", self.command("show", "--follow", "-",
                                                     status=1))
