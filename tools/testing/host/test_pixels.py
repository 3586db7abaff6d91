# SPDX-License-Identifier: GPL-2.0-only
"""Rounding and dithering, at every depth."""
import random

from mock_panels import WithPanels, colors
from PIL import Image, ImageChops, ImageDraw, ImageFont, ImageStat
from tiny_oled.draw import pixels

# Bits in the framebuffer and on the wire, and the levels that red then has
DEPTHS = ((16, 16, 32), (32, 16, 32), (32, 18, 64), (16, 18, 32), (16, 8, 8),
          (32, 8, 8))
FLAT = (50, 130, 200)


def ramp(top, tint=(1, 1, 1)):
    row = bytes(part * top * x // 159 for x in range(160) for part in tint)
    return Image.frombytes("RGB", (160, 128), row * 128)


class Pixels(WithPanels):
    def depths(self):
        """Yields a function that shows a picture, and the size of a step."""
        for self.bits, depth, levels in DEPTHS:
            self.set_depth(depth)
            panel = self.open()

            def show(image):
                panel.show(image)
                if self.bits == 32 or depth != 8:
                    return self.glass()
                # As the driver cuts RGB565 down
                return Image.merge("RGB", [
                    band.point(lambda v: (v >> 8 - n) * 255 // (2**n - 1))
                    for band, n in zip(self.glass().split(), (3, 3, 2))])

            yield show, 255 / (levels - 1)

    def test_rgb565(self):
        self.assertEqual(pixels.pack(Image.new(
            "RGB", (1, 1), (0x88, 0x44, 0x18)), 16), b"\x23\x8a")

    def test_a_flat_colour_gets_the_nearest_level(self):
        for show, step in self.depths():
            for value in (0, 5, 7, 23, 100, 127, 200, 247, 250, 255):
                [seen] = colors(show(Image.new("RGB", self.size,
                                               (value, 130, 200))))
                self.assertLessEqual(abs(seen[0] - value), step / 2 + 1)

    def test_gradients_are_smooth_and_neutral(self):
        for show, step in self.depths():
            for top, tint in ((12, (1, 1, 1)), (40, (1, 1, 1)),
                              (255, (1, 1, 1)), (40, (0, 0, 1))):
                for turn in (0, 90):
                    wanted = ramp(top, tint).rotate(turn).crop(
                        (16, 0, 144, 128)).resize(self.size, Image.NEAREST)
                    error = ImageChops.difference(show(wanted).reduce(8),
                                                  wanted.reduce(8))
                    self.assertLessEqual(
                        max(high for _, high in error.getextrema()),
                        1 + step / 6, (self.bits, step, top, tint, turn))

    def test_icons_and_qr_codes_stay_flat(self):
        chance = random.Random(1)
        for show, _ in self.depths():
            for side in (16, 29, 64, 116):
                icon = Image.frombytes("P", (side, side), bytes(
                    chance.randrange(3) for _ in range(side * side)))
                icon.putpalette([*FLAT, 240, 235, 220, 90, 20, 20])
                self.assertLessEqual(len(colors(show(icon))), 4)

    def test_a_drawing_that_is_scaled_down_stays_flat_beside_its_edges(self):
        page = Image.new("RGB", (500, 400), FLAT)
        ImageDraw.Draw(page).text(
            (20, 90), "Flat", "orange", ImageFont.truetype("DejaVuSans", 220))
        ground = page.resize(self.size, Image.HAMMING)
        for show, _ in self.depths():
            self.assertEqual(len({
                seen for seen, was in zip(show(page).getdata(),
                                          ground.getdata())
                if was == FLAT}), 1)

    def test_a_flat_box_on_a_gradient(self):
        image = ramp(40)
        image.paste(FLAT, (40, 40, 120, 88))
        for show, _ in self.depths():
            show(ramp(255))
            self.assertEqual(len(colors(show(image).crop((44, 44, 116, 84)))),
                             1)

    def test_a_flat_colour_after_a_gradient(self):
        for show, _ in self.depths():
            show(ramp(40))
            self.assertEqual(len(colors(show(Image.new("L", self.size, 20)))),
                             1)

    def test_what_stands_still_does_not_change(self):
        for show, _ in self.depths():
            last = None
            for left in range(20, 100, 7):
                frame = ramp(12)
                frame.paste("orange", (left, 48, left + 16, 64))
                glass = show(frame)
                if last:
                    box = ImageChops.difference(glass, last).getbbox()
                    self.assertEqual(box[1::2], (48, 64))
                    self.assertLessEqual(box[2] - box[0], 16 + 7 + 3)
                last = glass
            self.assertGreater(ImageStat.Stat(last).mean[0], 1)
