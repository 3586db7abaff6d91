# SPDX-License-Identifier: GPL-2.0-only
"""Works out what a module shows for a text, as its driver does.

A virtual module has no driver to ask. See us2066-transliterate.c and
us2066-glyph-slots.c for the reasons behind each step.
"""
import itertools
from collections import Counter
from collections.abc import Container, Sequence

from .entries import ALPHABET, BLOCK, Charset, composed, expansion, usual
from .glyphs import Dots
from .likeness import TWINS, ZERO_WIDTH

GLYPHS = "".join(map(chr, range(8)))
_AS_WRITTEN, _CAPITALS, _LATIN = _STYLES = range(3)
_STYLE_COSTS, _SIGN_COST = (0, 40, 300), 100
_MOST_SPELLED = 5 * 255
_UNITS = {"\u03bc": "\u00b5", "\u03a9": "\u2126"}


def cells_of(row: str) -> str:
    """A character for each cell, with the accents on their letters"""
    cells: list[str] = []
    for char in row:
        if not any(low <= ord(char) <= high for low, high in ZERO_WIDTH):
            cells.append(char)
        elif cells:
            cells[-1] = composed(cells[-1], char)
    return "".join(cells).rstrip(" ")


class Speller:
    def __init__(self, rom: int, columns: int) -> None:
        self._known, self._rom, self._columns = Charset(), rom, columns

    def _loss(self, char: str) -> int:
        return self._known[char].losses[self._rom]

    def _room(self, length: int) -> int:
        return (self._columns if length <= self._columns
                else _MOST_SPELLED) - length

    def _in_latin(self, out: str, before: str, char: str,
                  after: str) -> str:
        known = self._known
        plain = known[composed(char, after)].plain
        capitals = all(known[each].script and known[each].plain[0].isupper()
                       for each in (char, after if known[after].script
                                    else before))
        if plain[0] == "=":
            first = known[after].plain[0]
            return out + (first if known[after].script and first.islower()
                          else "t")
        if plain[0] == "<":
            plain, (third, second, vowel) = plain[1:], [*f"   {out}"[-3:]]
            if (known[before].script == "KANA" and vowel in "iue"
                    and second not in f" {GLYPHS}"):
                out = out[:-1]
                if (third if second == "h" else second) in "scj":
                    plain = plain.removeprefix("y")
        return out + (plain.upper() if capitals else plain)

    def _spelled(self, row: str, style: int) -> str:
        known, padded = self._known, f" {row} "
        neighbours = list(zip(padded, padded[2:]))
        row = "".join(
            char if "GREEK" in (known[before].script, known[after].script)
            else _UNITS.get(char, char)
            for char, (before, after) in zip(row, neighbours))
        foreign = {known[char].script for char in row
                   if style and self._loss(char) == ALPHABET}
        out, room, is_taken = "", self._room(len(row)), False
        for at, (char, (before, after)) in enumerate(zip(row, neighbours)):
            is_restyled = known[char].script in foreign
            if is_taken:
                is_taken = False
            elif char in GLYPHS:
                out += char
            elif is_restyled and style == _LATIN:
                out = self._in_latin(out, before, char, after)
                is_taken = composed(char, after) != char
            elif not (len(out) > at and char == before == " "):
                char = is_restyled and known[char].capital or char
                longer = self._loss(char) and expansion(known.same(char))
                if longer and len(longer) - 1 <= room:
                    room -= len(longer) - 1
                    char = longer
                out += "".join(map(known.same, char))
        return out

    def _claims(self, row: str, scrolls: bool) -> list[tuple[Dots, int]]:
        """Each glyph that a character in sight wants, and its loss without"""
        return [(dots, self._loss(char))
                for char in (row if scrolls else row[:self._columns])
                if char not in GLYPHS and (dots := self._known[char].dots)
                and self._loss(char)]

    def _restyled(self, rows: Sequence[str], scrolls: bool,
                  slots: int) -> list[str]:
        choices = [[self._spelled(row, style) for style in _STYLES]
                   for row in rows]
        letters: list[list[set[Dots]]] = []
        signs: set[Dots] = set()
        for spellings in choices:
            letters.append([set(), set(), set()])
            for style in _AS_WRITTEN, _CAPITALS:
                if style == _AS_WRITTEN or letters[-1][_AS_WRITTEN]:
                    for dots, loss in self._claims(spellings[style], scrolls):
                        if loss >= BLOCK:
                            (letters[-1][style] if loss == ALPHABET
                             else signs).add(dots)

        def cost(styles: Sequence[int]) -> tuple[bool, int]:
            needed = {dots for row, style in zip(letters, styles)
                      for dots in row[style]}
            return len(needed) > slots, (
                sum(_STYLE_COSTS[style] for style in styles)
                + max(0, len(needed | signs) - slots) * _SIGN_COST)

        best = min(itertools.product(_STYLES, repeat=len(rows)), key=cost)
        return [spellings[style] for spellings, style in zip(choices, best)]

    def _drawn(self, rows: Sequence[str], scrolls: bool,
               slots: int) -> Container[Dots]:
        claims = [each for row in rows for each in self._claims(row, scrolls)]
        cells = Counter(dots for dots, _ in claims)
        if len(cells) <= slots:
            return cells
        losses, order = dict(sorted(claims)), self._known.drawn()
        return sorted(cells, key=lambda dots: (
            -losses[dots], -min(cells[dots], 255), order.index(dots)))[:slots]

    def _seen(self, row: str, drawn: Container[Dots | None]) -> str:
        def is_exact(char: str) -> bool:
            return (char in GLYPHS or not self._loss(char)
                    or self._known[char].dots in drawn)

        out, room = "", self._room(len(row))
        for char in row:
            if not is_exact(char) and not self._known[char].script:
                plain = self._known[char].plain
                if not (out[-1:].isascii() and out[-1:].isdigit()):
                    plain = plain.removeprefix(" ")
                if 0 < len(plain) - 1 <= room:
                    room -= len(plain) - 1
                    char = plain
            for each in char:
                if not is_exact(each):
                    each = self._known.in_rom(self._rom, each)
                elif each not in TWINS:
                    each = usual(each)
                out += each
        return out

    def shown(self, rows: Sequence[str], scrolls: bool) -> list[str]:
        """The rows are cells_of() their lines, with no undefined glyph."""
        slots = len({*GLYPHS} - {*"".join(rows)})
        rows = self._restyled(rows, scrolls, slots)
        drawn = self._drawn(rows, scrolls, slots)
        return [self._seen(row, drawn) for row in rows]
