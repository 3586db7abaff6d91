# SPDX-License-Identifier: GPL-2.0-only
"""The kinds of picture that people put on small displays, frame by frame."""

import random
from collections.abc import Callable, Iterator

from vm.pictures import Image, ImageDraw, font

FRAMES = 11
Size = tuple[int, int]
Frames = Iterator[Image.Image]


def _black(size: Size) -> tuple[Image.Image, ImageDraw.ImageDraw]:
    picture = Image.new("RGB", size)
    return picture, ImageDraw.Draw(picture)


def clock(size: Size, chance: random.Random) -> Frames:
    start = chance.randrange(10, 45)
    for second in range(start, start + FRAMES):
        picture, draw = _black(size)
        draw.text((size[0] / 2, size[1] / 2), f"09:41:{second}", "white",
                  font(size[0] // 6), "mm")
        yield picture


def dashboard(size: Size, chance: random.Random) -> Frames:
    for _ in range(FRAMES):
        picture, draw = _black(size)
        for core, top in enumerate(range(2, size[1] - 24, 32)):
            load = chance.randrange(100)
            draw.text((2, top), f"cpu{core} {load:3}%", "cyan", font(10))
            draw.rectangle((2, top + 15, 2 + (size[0] - 5) * load // 100,
                            top + 20), "lime")
        yield picture


def sprite(size: Size, chance: random.Random) -> Frames:
    width, height = size
    ramp = Image.linear_gradient("L")
    down, across = ramp.resize(size), ramp.rotate(90).resize(size)
    back = Image.merge("RGB", (down, across, down.rotate(180)))
    for step in range(FRAMES):
        picture = back.copy()
        for x, y in ((4 + 3 * step, 4 + 2 * step),
                     (width - 20 - 3 * step, height - 20 - step)):
            ImageDraw.Draw(picture).ellipse((x, y, x + 15, y + 15), "red")
        yield picture


def graph(size: Size, chance: random.Random) -> Frames:
    width, height = size
    values = [height // 2]
    while len(values) < width + FRAMES:
        values.append(min(max(values[-1] + chance.randint(-4, 4), 1),
                          height - 2))
    for step in range(FRAMES):
        picture, draw = _black(size)
        draw.line(list(enumerate(values[step:step + width])), "yellow")
        yield picture


def log(size: Size, chance: random.Random) -> Frames:
    rows = size[1] // 8
    lines = [f"[{0.43 * number:5.2f}] " + "".join(
        chance.choices("etaoinshrdlu  ", k=chance.randint(8, size[0] // 8)))
        for number in range(rows + FRAMES)]
    for step in range(FRAMES):
        picture, draw = _black(size)
        for row, line in enumerate(lines[step:step + rows]):
            draw.text((0, 8 * row - 1), line, "white", font(8))
        yield picture


def unchanged(size: Size, chance: random.Random) -> Frames:
    return iter([next(dashboard(size, chance))] * FRAMES)


def noise(size: Size, chance: random.Random) -> Frames:
    for _ in range(FRAMES):
        yield Image.frombytes("RGB", size,
                              chance.randbytes(3 * size[0] * size[1]))


SCENES: list[Callable[[Size, random.Random], Frames]] = [
    clock, dashboard, sprite, graph, log, unchanged, noise]


def draw_all(size: Size, seed: int) -> dict[str, list[Image.Image]]:
    return {scene.__name__: list(scene(size, random.Random(seed)))
            for scene in SCENES}
