# SPDX-License-Identifier: GPL-2.0-only
"""Stands in for the user of "tiny-oled tune".

It is given a photograph of the glass and the question as the terminal has it.
Like a person, it can read, and knows the test pattern from the drawing.
"""
import itertools
import re

from PIL import Image, ImageStat
from tiny_oled.draw import pattern, rulers


def runs(flags):
    """The start and the end of each stretch that is true"""
    found, at = [], 0
    for is_on, group in itertools.groupby(flags, bool):
        length = len(list(group))
        found += [(at, at + length)] * is_on
        at += length
    return found


def lit(image):
    return image.convert("L").point(lambda value: 255 * (value > 16))


def dots(image, scale=1):
    small = image.resize((image.width // scale, image.height // scale), 0)
    text = small.tobytes().translate(b"." + b"#" * 255).decode()
    return [text[at:at + small.width]
            for at in range(0, len(text), small.width)]


def signs(image):
    """The columns and the rows in which there are signs that are not cut"""
    def whole(flags):
        every = runs(flags)
        longest = max(end - start for start, end in every)
        return [each for each in every if each[1] - each[0] == longest]
    return [whole(flags) for flags in image.getprojection()]


def first_sign(image):
    columns, rows = signs(image)
    return image.crop((columns[0][0], rows[0][0], columns[0][1], rows[0][1]))


def drawings(question):
    """The numbered pictures of a question, by their numbers"""
    found = {}
    for head, body in re.findall(r"^( +\d\).*)\n((?: +#.*\n)+)", question,
                                 re.M):
        for number in re.finditer(r"\d", head):
            rows = [line[number.start():number.start() + 16].rstrip()[::2]
                    for line in body.splitlines()]
            found[number[0]] = [
                row.ljust(max(map(len, rows))).replace(" ", ".")
                for row in rows if row]
    return found


def choice(question, words):
    return re.search(rf"^  (\w)  .*{words}", question, re.M)[1]


def saturated(image):
    return image.point(lambda value: 255 * (value > 100)).tobytes()


def is_pattern(glass):
    wanted = bytes(itertools.chain.from_iterable(
        itertools.chain.from_iterable(pattern.picture(*glass.size))))
    return saturated(glass) == saturated(
        Image.frombytes("RGB", glass.size, wanted))


class AtAPanel:
    """`glass` is in sRGB, as an eye would have it."""

    def answer(self, question, glass):
        said = " ".join(question.split())
        if "Does it show this picture" in said:
            return choice(question, self.grey(glass) if is_pattern(glass)
                          else "No")
        if "Is it whole again" in said:
            return choice(question, "Yes" if is_pattern(glass) else "No")
        if "What colour" in said:
            red, _, blue = ImageStat.Stat(glass).mean
            return choice(question, "dark" if not glass.getbbox()
                          else "Red" if red > blue else "Blue")
        if "fine stripes" in said:
            green = runs(glass.getpixel((at, at))[1] for at in range(50))
            return choice(question, "stripes" if len(green) > 9 else "Plain")
        if "letter F" in said:
            seen = dots(first_sign(lit(glass)), 3)
            return next(number for number, each in drawings(question).items()
                        if each == seen)
        if "Which digit" in said:
            seen = dots(first_sign(lit(glass)), 2)
            return next(each for each in rulers.MARKS
                        if rulers.dots(each) == seen)
        assert "green dashes" in said, said
        return self.dashes(glass, *re.search(r"the (\w+) and (\w+) edges",
                                             said).groups())

    def grey(self, glass):
        width, height = glass.size
        row = glass.getchannel("G").crop((8, height - 7, width - 8,
                                          height - 6)).tobytes()
        light = ((row[len(row) // 2] / 255 + 0.055) / 1.055) ** 2.4
        return ("darker" if light < 0.42 else "brighter" if light > 0.58
                else "as bright")

    def dashes(self, glass, *edges):
        width, height = glass.size
        lines = {"left": (0, 0, 1, height), "top": (0, 0, width, 1),
                 "right": (width - 1, 0, width, height),
                 "bottom": (0, height - 1, width, height)}
        for edge in edges:
            if count := len(runs(lit(glass.crop(lines[edge])).tobytes())):
                return f"{edge[0]}{count}"
        return "0"


def cells(glass):
    image = lit(glass)
    return [[image.crop((x, y, x + 5, y + 8)).tobytes()
             for x in range(0, image.width, 5)]
            for y in range(0, image.height, 8)]


class AtAModule:
    def __init__(self, alphabet):
        """`alphabet` has the letter that the dots of a cell are."""
        self.alphabet = alphabet

    def read(self, glass):
        return ["".join(self.alphabet.get(cell, "?") for cell in row)
                for row in cells(glass)]

    def answer(self, question, glass):
        said = " ".join(question.split())
        columns = runs(lit(glass).getprojection()[0])
        rows = [row.strip() for row in self.read(glass) if row.strip()]
        if "exactly this" in said:
            wanted = re.findall(r"^    (\d\S+)$", question, re.M)
            return choice(question, "Yes" if self.read(glass) == wanted
                          else "No")
        if "What does the module show" in said:
            return choice(question, "dark" if not columns
                          else "solid" if len(columns) <= 2 else "stripes")
        if "Every second character" in said:
            return choice(question, "clean" if all(
                end - start == 5 for start, end in columns) else "narrow")
        if "letter F" in said:
            return self.way_of_the_f(question, glass)
        if "first and the last letter" in said:
            return rows[0][0] + rows[0][-1]
        if "How many rows" in said:
            return str(len(rows))
        assert "Which sign" in said, said
        return choice(question, {"ü": "two dots", "~": "wavy",
                                 "→": "arrow"}[rows[0][0]])

    def way_of_the_f(self, question, glass):
        """By the sides at which its stem and its long bar are"""
        def sides(rows):
            return "." in rows[0], any(row[0] == "." for row in rows)

        cell = lit(glass).crop((0, 0, 5, 8))
        seen = sides(dots(cell.crop(cell.getbbox())))
        return next(number for number, each in drawings(question).items()
                    if sides(each) == seen)
