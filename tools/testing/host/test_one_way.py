# SPDX-License-Identifier: GPL-2.0-only
"""A picture gives the same light by show, by the library and by --at."""
import gzip
import hashlib
import io
import struct
import zlib
from pathlib import Path

from mock_panels import BLACK, BLUE, COLOR, GREEN, RED, WHITE, WithPanels
from PIL import Image, ImageCms, ImageDraw

PROFILES = Path("/usr/share/color/icc/ghostscript")


def png(bits, kind, row, clear):
    """Two pixels, with the colour `clear` declared transparent"""
    def chunk(name, data):
        return (len(data).to_bytes(4) + name + data
                + zlib.crc32(name + data).to_bytes(4))

    return (b"\x89PNG\r\n\x1a\n"
            + chunk(b"IHDR", struct.pack(">IIBB3x", 2, 1, bits, kind))
            + chunk(b"tRNS", bytes.fromhex(clear))
            + chunk(b"IDAT", zlib.compress(bytes.fromhex(f"00{row}")))
            + chunk(b"IEND", b""))


def saved(image, kind, **options):
    image.save(data := io.BytesIO(), kind, **options)
    return data.getvalue()


class OneWay(WithPanels):
    def setUp(self):
        super().setUp()
        self.set_true_tone("ssd1333")

    def shown(self, data, background=None):
        """Checks that the three agree, and returns the picture."""
        file = self.write("picture", data)
        words = ["--background", background] * bool(background)
        self.command("show", file, *words)
        with Image.open(file) as image:
            self.open().show(image, background=background)
        self.command("show", "--at", "boot", file, *words)
        tone = hashlib.sha256((self.folder / COLOR / "tone").read_bytes())
        [stored] = self.folder.glob("etc/tiny-oled/boot/*/prepared-1/160x128-"
                                    f"320-16-{tone.hexdigest()[:8]}.gz")
        self.assertTrue(self.frames[-2] == self.frames[-1]
                        == gzip.decompress(stored.read_bytes()))
        return self.open().screenshot()

    def is_near(self, seen, wanted):
        self.assertLess(max(abs(a - b) for a, b in zip(seen, wanted)), 9, seen)

    def test_a_dark_ramp(self):
        ramp = Image.frombytes("L", (160, 128),
                               bytes(x // 4 for x in range(160)) * 128)
        seen = self.shown(saved(ramp, "PNG")).reduce(8)
        greys = [seen.getpixel((x, 8)) for x in (7, 10, 13, 16)]
        self.assertEqual(greys, sorted({*greys}))
        for grey in greys:
            self.assertLessEqual(max(grey) - min(grey), 4)

    def test_a_large_photo(self):
        self.shown(saved(Image.effect_mandelbrot(
            (2000, 1600), (-2, -1, 1, 1), 9).convert("RGB"), "JPEG"))

    def test_profiles_of_each_kind(self):
        for name, mode, color in (("default_cmyk", "CMYK", (230, 0, 230, 20)),
                                  ("a98", "RGB", (60, 160, 90)),
                                  ("ps_gray", "L", 60)):
            profile = (PROFILES / f"{name}.icc").read_bytes()
            image = Image.new(mode, (160, 128), color)
            wanted = ImageCms.profileToProfile(
                image, io.BytesIO(profile), ImageCms.createProfile("sRGB"),
                outputMode="RGB").getpixel((0, 0))
            self.assertGreater(max(abs(a - b) for a, b in zip(
                wanted, image.convert("RGB").getpixel((0, 0)))), 20, name)
            self.is_near(self.shown(saved(image, "JPEG", icc_profile=profile))
                         .getpixel((80, 64)), wanted)

    def test_the_background_is_not_taken_through_the_profile(self):
        data = saved(Image.new("RGBA", (9, 9)), "PNG",
                     icc_profile=(PROFILES / "a98.icc").read_bytes())
        for x in (0, 80):
            self.is_near(self.shown(data, "#3ca05a").getpixel((x, 64)),
                         (60, 160, 90))

    def test_every_kind_of_transparency(self):
        palette = Image.frombytes("P", (2, 1), b"\0\1")
        palette.putpalette([*RED, *WHITE])
        for data, right in (
                (png(1, 0, "80", "0001"), BLACK),
                (png(2, 0, "70", "0001"), WHITE),
                (png(4, 0, "5f", "0005"), WHITE),
                (png(8, 0, "05ff", "0005"), WHITE),
                (png(16, 0, "fffeffff", "fffe"), WHITE),
                (png(8, 2, "ff00000000ff", "00ff00000000"), BLUE),
                (png(16, 2, f"{'1234' * 3}{'ffff' * 3}", "1234" * 3), WHITE),
                (saved(palette, "PNG", transparency=0), WHITE),
                (saved(palette, "GIF", transparency=0), WHITE),
                (saved(Image.frombytes("LA", (2, 1), b"\x80\0\xff\xff"),
                       "PNG"), WHITE)):
            seen = self.shown(data, "lime")
            self.assertEqual([seen.getpixel((x, 64)) for x in (40, 120)],
                             [GREEN, right], data)

    def test_only_a_file_with_a_black_icon_gets_white(self):
        icon = Image.new("RGBA", (32, 32))
        ImageDraw.Draw(icon).ellipse((8, 8, 24, 24), "black")
        self.assertEqual(self.shown(saved(icon, "PNG")).getpixel((0, 0)),
                         WHITE)
        self.assertIsNone(self.shown(saved(
            Image.new("RGBA", (9, 9), "black"), "PNG")).getbbox())
        self.open().show(icon)
        self.assertIsNone(self.glass().getbbox())
