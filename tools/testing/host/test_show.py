# SPDX-License-Identifier: GPL-2.0-only
"""tiny-oled show, with the files that people really have."""
import gzip
import io
import os
import struct
import subprocess
import sys
import zlib
from unittest import mock

from mock_panels import BLACK, BLUE, GREEN, RED, WHITE, WithPanels, colors
from PIL import Image, ImageCms, ImageDraw
from tiny_oled.draw import converters
from tiny_oled.system import memory


def png_header(side):
    head = b"IHDR" + struct.pack(">IIB4x", side, side, 8)
    return (b"\x89PNG\r\n\x1a\n\0\0\0\r" + head
            + zlib.crc32(head).to_bytes(4) + b"\0\0\0\0IDAT")


SVG = ('<svg viewBox="0 0 2 1" xmlns="http://www.w3.org/2000/svg">'
       '<rect width="1" height="1" fill="red"/></svg>')


def red_on_the_left(size=(800, 400)):
    image = Image.new("RGB", size, BLUE)
    image.paste(RED, (0, 0, size[0] // 2, size[1]))
    return image


class Showing(WithPanels):
    def show(self, image, name, *words, **options):
        image.save(self.folder / name, **options)
        self.assertEqual(self.command("show", self.folder / name, *words), "")
        return self.glass()

    def is_near(self, seen, wanted):
        self.assertLess(max(abs(a - b) for a, b in zip(seen, wanted)), 12,
                        seen)

    def test_fitted_and_on_black(self):
        image = Image.new("RGBA", (640, 320), RED)
        image.paste((0, 255, 0, 0), (320, 0, 640, 320))
        glass = self.show(image, "a.png")
        self.assertEqual(glass.getpixel((40, 64)), RED)
        self.assertEqual(glass.getpixel((120, 64)), BLACK)
        self.assertEqual(glass.getbbox()[1::2], (24, 104))

    def test_turned_once_in_every_format_and_direction(self):
        for name in ("a.jpg", "a.tif", "a.png", "a.webp"):
            for turn, red in ((1, (20, 64)), (2, (140, 64)), (3, (140, 64)),
                              (4, (20, 64)), (5, (80, 20)), (6, (80, 20)),
                              (7, (80, 108)), (8, (80, 108))):
                with self.subTest(name=name, turn=turn):
                    exif = Image.Exif()
                    exif[0x112] = turn
                    glass = self.show(red_on_the_left(), name, exif=exif,
                                      compression="tiff_adobe_deflate")
                    self.is_near(glass.getpixel(red), RED)
                    self.assertEqual(glass.getbbox(), (48, 0, 112, 128)
                                     if turn > 4 else (0, 24, 160, 104))

    def test_exif_of_the_wrong_type_or_of_none(self):
        # An orientation of 6, and a resolution that is text
        tags = (struct.pack("<HHII", 0x112, 3, 1, 6)
                + struct.pack("<HHI4s", 0x11a, 2, 3, b"72"))
        for exif, red in ((b"II*\0\x08\0\0\0\x02\0" + tags + bytes(4),
                           (80, 20)), (b"rubbish", (20, 64))):
            glass = self.show(red_on_the_left(), "a.jpg",
                              exif=b"Exif\0\0" + exif)
            self.is_near(glass.getpixel(red), RED)

    def test_a_jpeg_without_its_end(self):
        red_on_the_left().save(data := io.BytesIO(), "JPEG")
        self.assertEqual(
            self.command("show", self.write("a", data.getvalue()[:-2])), "")
        self.is_near(self.glass().getpixel((140, 100)), BLUE)

    def test_a_download_that_was_cut_short(self):
        Image.effect_noise((320, 256), 90).save(data := io.BytesIO(), "PNG")
        self.assertIn("cut short", self.command(
            "show", self.write("a", data.getvalue()[:50_000])))
        self.assertEqual(self.glass().getbbox()[:3], (0, 0, 160))

    def test_wide_numbers(self):
        for mode, name, half in (("I;16", "a.png", 0x8484),
                                 ("I;16", "a.tif", 0x8484),
                                 ("F", "a.tif", 0.52), ("F", "a.tif", 132),
                                 ("I", "a.tif", 132)):
            glass = self.show(Image.new(mode, (9, 9), half), name)
            self.is_near(glass.getpixel((80, 64)), (132,) * 3)

    def test_a_colour_profile_is_obeyed(self):
        profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB"))
        swapped = (profile.tobytes().replace(b"rXYZ", b"----")
                   .replace(b"gXYZ", b"rXYZ").replace(b"----", b"gXYZ"))
        for data, wanted in ((swapped, GREEN), (b"rubbish", RED)):
            glass = self.show(red_on_the_left(), "a.png", icc_profile=data)
            self.is_near(glass.getpixel((20, 64)), wanted)

    def test_a_black_icon_gets_a_white_page(self):
        icon = Image.new("RGBA", (32, 32))
        ImageDraw.Draw(icon).ellipse((8, 8, 24, 24), "black")
        self.assertEqual(colors(self.show(icon, "a.png")), {BLACK, WHITE})
        self.assertEqual(colors(self.show(icon, "a.png", "--background",
                                          "red")), {BLACK, RED})
        self.assertEqual(colors(self.show(icon.convert("RGB"), "a.png")),
                         {BLACK})

    def test_svg_however_it_is_saved(self):
        long = f'<?xml version="1.0"?><!--{"licence " * 9999}-->{SVG}'
        for data in (SVG.encode(), long.encode(), gzip.compress(long.encode()),
                     SVG.encode("utf-8-sig"), SVG.encode("utf-16")):
            self.command("show", self.write("a", data))
            self.is_near(self.glass().getpixel((20, 64)), RED)
        for data in (b"<html>Not found</html>", gzip.compress(b"text"),
                     b"\x1f\x8b broken"):
            self.assertIn("not a picture", self.command(
                "show", self.write("a", data), status=1))

    def encoded(self, image, *command):
        image.save(self.folder / "a.png")
        subprocess.run(command, cwd=self.folder, check=True,
                       capture_output=True)
        return self.folder / command[-1]

    def test_heic_and_avif(self):
        clear = red_on_the_left((128, 64)).convert("RGBA")
        clear.paste((0, 0, 0, 0), (64, 0, 128, 64))
        for command in (["avifenc", "a.png", "b.avif"],
                        ["heif-enc", "a.png", "-o", "b.heic"],
                        ["heif-enc", "a.png", "a.png", "-o", "b.heic"]):
            for image, right in ((red_on_the_left((128, 64)), BLUE),
                                 (clear, GREEN)):
                self.command("show", "--background=lime",
                             self.encoded(image, *command))
                self.is_near(self.glass().getpixel((20, 64)), RED)
                self.is_near(self.glass().getpixel((140, 64)), right)

    def test_a_missing_converter_is_named(self):
        os.environ["PATH"] = ""
        for data, package in ((SVG.encode(), "librsvg2-bin"),
                              (b"\0\0\0\x10ftypheic", "libheif-examples")):
            self.assertIn(f"apt install {package}", self.command(
                "show", self.write("a", data), status=1))

    def test_a_converter_has_limits(self):
        self.assertRegex(self.command("show", self.write(
            "a", b"\0\0\0\x10ftypheic\0\0\0\0\0\0\0\x14ispe"
            + struct.pack(">3I", 0, 30000, 20000)), status=1),
            "30000x20000 pixels need more than the limit of 1024 MB")

        os.environ["PATH"] = f"{self.folder}:{os.environ['PATH']}"
        for script, limit, message in (
                ("exec sleep 600", {"_DRAWING_SECONDS": 0.1},
                 "within the limit of 0.1 seconds"),
                (f"exec {sys.executable} -c 'bytearray(99 << 20)'",
                 {"_MOST_MEMORY": 50 << 20}, "needs more than 50 MB")):
            self.write("rsvg-convert",
                       f"#!/bin/sh\n{script}\n".encode()).chmod(0o755)
            with mock.patch.multiple(converters, **limit):
                self.assertIn(message, self.command(
                    "show", self.write("a", SVG.encode()), status=1))

    def played(self):
        return [self.glass(index).getpixel((80, 64))
                for index in range(len(self.frames))]

    def test_an_animation_plays_as_often_as_it_says(self):
        first, second = (Image.new("RGB", (8, 8), each)
                         for each in (RED, BLUE))
        for loop, words, rounds in (({}, [], 1), ({"loop": 2}, [], 3),
                                    ({"loop": 0}, ["--once"], 1)):
            self.frames.clear()
            self.show(first, "a.gif", *words, save_all=True, duration=20,
                      append_images=[second], **loop)
            self.assertEqual(self.played(), [RED, BLUE] * rounds)

    def test_the_still_for_old_viewers_is_not_played(self):
        still, *moving = (Image.new("RGB", (8, 8), each)
                          for each in (BLUE, RED, GREEN))
        self.show(still, "a.png", save_all=True, default_image=True, loop=2,
                  duration=20, append_images=moving)
        self.assertEqual(self.played(), [RED, GREEN] * 2)

    def test_what_is_no_picture(self):
        for data, message in ((b"", "not a picture"),
                              (b"%!PS\n", "not a picture"),
                              (png_header(9), "damaged: ."),
                              (png_header(2_000_000), "not enough memory")):
            self.assertRegex(self.command("show", self.write("a", data),
                                          status=1), f"/a: .*{message}")
        self.assertIn("too large", self.command("show", "/dev/zero", status=1))
        self.assertEqual(self.frames, [])

    def test_a_picture_needs_no_name_beside_a_character_module(self):
        self.add_text_module()
        self.show(Image.new("RGB", (1, 1), RED), "a.png")
        self.assertIn("cannot show", self.command("show", "a", "1-003c",
                                                  status=1))


class Memory(WithPanels):
    SCRIPT = """if True:
        import resource, sys
        from tiny_oled import InputError
        from tiny_oled.draw.picture import Picture
        resource.setrlimit(resource.RLIMIT_AS, (int(sys.argv[2]) << 20,) * 2)
        try:
            frame, _ = next(Picture(open(sys.argv[1], "rb"), (160, 128))
                            .frames())
            print(frame.getpixel((80, 64)))
        except InputError as error:
            print(error)"""

    def under_a_limit(self, file, megabytes):
        done = subprocess.run([sys.executable, "-c", self.SCRIPT, file,
                               str(megabytes)], capture_output=True, text=True)
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        return done.stdout

    def test_24_million_pixels(self):
        image = Image.new("RGBA", (6000, 4000), RED)
        image.save(png := self.folder / "a.png", compress_level=1)
        image.save(webp := self.folder / "a.webp", lossless=True, method=0)
        # The picture itself takes 92 MB, so there is no room for a copy.
        self.assertEqual(self.under_a_limit(png, 170), f"{RED}\n")
        self.assertEqual(self.under_a_limit(webp, 480), f"{RED}\n")
        for file, megabytes in ((png, 100), (webp, 100), (webp, 300)):
            self.assertRegex(self.under_a_limit(file, megabytes),
                             r"not enough memory.*needs \d+ MB")

    def test_a_pi_with_little_free_refuses_before_it_decodes(self):
        with mock.patch.object(memory, "available", lambda: 30 << 20):
            self.assertIn("needs 46 MB, and 30 MB are free", self.command(
                "show", self.write("a", png_header(6000)), status=1))

    def test_the_limit_of_a_container_counts(self):
        self.write("proc/meminfo", b"MemAvailable:  400000 kB\n")
        self.assertEqual(memory.available(self.folder), 400000 << 10)
        self.write("proc/self/cgroup", b"0::/a/b\n")
        self.write("sys/fs/cgroup/a/b/memory.max", b"max\n")
        self.write("sys/fs/cgroup/a/memory.max", b"9000\n")
        self.write("sys/fs/cgroup/a/memory.stat", b"anon 2000\nfile 5000\n")
        self.assertEqual(memory.available(self.folder), 7000)
