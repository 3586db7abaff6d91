# SPDX-License-Identifier: GPL-2.0-only
"""Reads the pictures of glyphs.txt, and puts letters and marks together."""

import re
import unicodedata
from pathlib import Path

Dots = tuple[int, ...]

ROWS = 8
SOURCE = Path(__file__).with_name("glyphs.txt")
BELOW = "\u0323\u0326\u0327\u0328"
VOICING = "\u3099\u309a"
HORN = "\u031b"
SHARING = {"^": "\u0302", "v": "\u0306"}


def _key(name: str) -> str:
    if coded := re.fullmatch(r"([v^]?)([0-9A-F]{4})", name):
        return SHARING.get(coded[1], "") + chr(int(coded[2], 16))
    return name


def read(source: Path = SOURCE) -> dict[str, Dots]:
    lines = [(number, line.split()) for number, line in enumerate(
        source.read_text(encoding="utf-8-sig").splitlines(), 1)
        if line.strip() and not line.startswith(";")]
    pictures: dict[str, Dots] = {}
    for start in range(0, len(lines), 1 + ROWS):
        (number, names), *rows = lines[start:start + 1 + ROWS]
        if len(rows) != ROWS or not all(
                len(row) == len(names)
                and all(re.fullmatch(r"[.#]{5}", dots) for dots in row)
                for _, row in rows):
            raise ValueError(f"{source}:{number}: each name needs {ROWS} "
                             "rows of 5 dots below it")
        for i, name in enumerate(names):
            if _key(name) in pictures:
                raise ValueError(f"{source}:{number}: a second {name}")
            pictures[_key(name)] = tuple(
                int(row[i].replace(".", "0").replace("#", "1"), 2)
                for _, row in rows)
    return pictures


def parts(char: str) -> tuple[str, str]:
    """The letter and its marks. A horn counts as part of the letter."""
    letter, *marks = list(unicodedata.normalize("NFD", char))
    if HORN in marks:
        marks.remove(HORN)
        letter = unicodedata.normalize("NFC", letter + HORN)
    return letter, "".join(marks)


def compose(pictures: dict[str, Dots], letter: str, marks: str) -> Dots | None:
    above = "".join(mark for mark in marks if mark not in BELOW)
    body = pictures.get(letter)
    if body and above and above in VOICING:
        body = (0, *body[:-1])
    elif above and f"{letter}_" in pictures:
        body = pictures[f"{letter}_"]
    elif above and body and body[0]:
        return None

    layers = [pictures.get(name) for name in (
        above, *(mark for mark in marks if mark in BELOW)) if name]
    for layer in layers:
        if not body or not layer:
            return None
        body = tuple(a | b for a, b in zip(body, layer))
    return body
