# SPDX-License-Identifier: GPL-2.0-only
"""Works out how each character shows on each ROM."""

import functools
import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path

from . import glyphs
from .glyphs import Dots
from .likeness import HD44780_TOP, NEAR, PLAIN, RANGES, SINGLE, TWINS

SCRIPTS = {"CYRILLIC": "CYRILLIC", "GREEK": "GREEK", "KATAKANA": "KANA",
           "HIRAGANA": "KANA"}
MARKS = [*map(chr, range(0x300, 0x370)), *glyphs.VOICING]
SPACING = {0x3099: "゛", 0x309a: "゜"}

# What a character loses without a slot. ALPHABET is US2066_LOSS_ALPHABET, and
# BLOCK is US2066_LOSS_MEANING.
ALPHABET, ASCII, DEGREE, CURRENCY, BLOCK = 250, 200, 120, 110, 80
LETTER, SIGN, ACCENTS, ACCENT, PUNCTUATION = 60, 50, 30, 20, 10


@dataclass(frozen=True)
class Entry:
    codes: tuple[int, ...]
    losses: tuple[int, ...]
    script: str
    dots: Dots | None
    capital: str
    plain: str


def read_roms() -> list[str]:
    """Each ROM as 256 characters, with NUL where it has none."""
    text = Path(__file__).with_name("roms.txt").read_text(encoding="utf-8-sig")
    chars = "".join(chr(int(word, 16))
                    for word in re.sub(r";.*", "", text).split())
    if len(chars) != 3 * 256:
        raise ValueError(f"roms.txt has {len(chars)} codes, not three times "
                         "256")
    return [chars[start:start + 256] for start in range(0, len(chars), 256)]


def _name(char: str) -> str:
    return unicodedata.name(char, "")


def _nfkc(char: str) -> str:
    return unicodedata.normalize("NFKC", char).translate(SPACING)


def script(char: str) -> str:
    is_letter = unicodedata.category(char) in ("Lu", "Ll", "Lt", "Lo")
    if char in "゛゜ﾞﾟ":
        return "KANA"
    return next((SCRIPTS[word] for word in _name(char).split()
                 if word in SCRIPTS and is_letter), "")


def _arrow(char: str) -> str:
    """The simple arrow that points the same way, by the name of this one."""
    for words, arrow in (
            ("LEFT RIGHT|RIGHT.* OVER LEFT|LEFT.* OVER RIGHT|CIRCLE A", "↔"),
            ("UP DOWN|LEFTWARDS OF", "↕"), ("NORTH WEST", "↖"),
            ("NORTH EAST", "↗"), ("SOUTH EAST", "↘"), ("SOUTH WEST", "↙"),
            ("^(THREE )?RIGHT|^CLOCK", "→"), ("^LEFT|^ANTI", "←"),
            ("^UP", "↑"), ("^DOWN", "↓")):
        if re.search(words, _name(char)):
            return arrow
    raise ValueError(f"no direction for {char}")


def _variant_of(char: str) -> str:
    """The usual form of a character that is only a form of another."""
    form = unicodedata.decomposition(char)
    if "HIRAGANA LETTER" in _name(char):
        return chr(ord(char) + 0x60)
    if "\u2190" <= char <= "\u21ff" and char != "↵":
        return _arrow(char)
    if re.fullmatch(r"(<(wide|narrow|noBreak|font)> )?\w+", form) \
            or form.startswith("<compat>") and len(_nfkc(char)) == 1 \
            and char != "ſ":
        return chr(int(form.split()[-1], 16)).translate(SPACING)
    return char


def usual(char: str) -> str:
    """Hiragana show as katakana, for one, and wide letters as plain ones."""
    return char if _variant_of(char) == char else usual(_variant_of(char))


@functools.cache
def look(char: str) -> str:
    """One character for all that look the same."""
    twin = TWINS.get(char) or _variant_of(char)
    return char if twin == char else look(twin)


def _simpler(char: str) -> list[str]:
    """With one mark less, then with none."""
    char = usual(char)
    letter, *marks = list(unicodedata.normalize("NFD", char))
    fewer = [unicodedata.normalize("NFC", letter + mark) for mark in marks]
    return [c for c in [*fewer, letter] if len(c) == 1 and c != char]


def plain(char: str) -> str:
    if char.isascii() or char in PLAIN:
        return PLAIN.get(char, char)
    if char != char.lower() and script(char) or char.lower() in PLAIN:
        return plain(char.lower()).capitalize()
    if _variant_of(char) != char:
        return plain(_variant_of(char))
    if kana := re.fullmatch(r"KATAKANA LETTER (SMALL )?(\w+)", _name(char)):
        return kana[2].lower()
    if (spelled := unicodedata.normalize("NFKD", char)) != char:
        # A space keeps one and a half from reading as eleven halves.
        return " " * ("FRACTION" in _name(char)) + "".join(
            plain(c) for c in spelled if not unicodedata.combining(c))
    if char in TWINS or char in NEAR:
        return plain(TWINS.get(char) or NEAR[char])
    raise ValueError(f"U+{ord(char):04X} {char} has no stand-in")


def _single(char: str) -> str:
    """Of the characters that every ROM has"""
    form = char if char in SINGLE else look(char)
    text = "/" if "FRACTION" in _name(char) else plain(char)
    if script(char) == "KANA":
        text = text.lstrip("<")
    return {"`": "'", "\\": "/", "~": "-"}.get(
        first := SINGLE.get(form, text[0]), first)


def expansion(char: str) -> str:
    """Several characters that say exactly the same, or nothing."""
    letter, marks = glyphs.parts(look(char))
    if marks and marks in glyphs.VOICING:
        return letter + marks.translate(SPACING) if script(letter) else ""
    text = _nfkc(char)
    return text * (1 < len(text) <= 4 and "FRACTION" not in _name(char)
                   and " " not in text)


def composed(letter: str, mark: str) -> str:
    """The one character for the two, or else the letter"""
    is_narrow = mark in "ﾞﾟ" and "ｦ" <= letter <= "ﾝ"
    both = unicodedata.normalize("NFKC" if is_narrow else "NFC", letter + mark)
    # Not for polytonic Greek
    return both if (len(both) == 1 and both in served()
                    and not "\u1f00" <= both <= "\u1fff") else letter


@functools.cache
def served() -> dict[str, str]:
    """The characters that have an entry, in order, and whose entry it is"""
    chars = {*TWINS, *NEAR, *PLAIN, *"".join(read_roms())} - {"\0"}
    for first, _, last in (r.partition("-") for r in RANGES.split()):
        chars |= {c for c in map(chr, range(int(first, 16),
                                            int(last or first, 16) + 1))
                  if unicodedata.category(c) not in ("Cn", "Cf")}
    found = {char: char for char in chars}
    # Bytes that are not UTF-8 are more often Windows text than controls.
    for byte in range(0x80, 0xa0):
        if char := bytes([byte]).decode("cp1252", "ignore"):
            found[chr(byte)] = char
    return dict(sorted(found.items()))


class Charset:
    """An entry is worked out when it is first asked for."""

    def __init__(self) -> None:
        self.pictures = glyphs.read()
        # Of two codes the higher counts, since CGRAM may hide the lower.
        self.roms = [{char: code for code, char in enumerate(rom) if ord(char)}
                     for rom in read_roms()]
        self.looks = [{look(char): code for char, code in rom.items()}
                      for rom in self.roms]
        self._codes = read_roms()
        self._entries: dict[str, Entry] = {}

    def same(self, char: str) -> str:
        """Or a question mark, if it has no entry"""
        return char if char in served() else "?"

    def __getitem__(self, char: str) -> Entry:
        if (char := served().get(char, "?")) not in self._entries:
            self._entries[char] = self._entry(char)
        return self._entries[char]

    def in_rom(self, rom: int, char: str) -> str:
        """The nearest that the ROM has"""
        return self._codes[rom][self[char].codes[rom]]

    def drawn(self) -> list[Dots]:
        """The driver's glyphs, in the order of its table"""
        return list(dict.fromkeys(dots for char in served()
                                  if (dots := self[char].dots)))

    def _code(self, rom: int, char: str) -> int:
        return self.roms[rom].get(char, self.looks[rom].get(look(char), 0))

    def _dots(self, char: str) -> Dots | None:
        for form in (char, look(char)):
            letter, marks = glyphs.parts(form)
            if form in self.pictures:
                return self.pictures[form]
            if marks and (dots := glyphs.compose(self.pictures, letter, marks)
                          or glyphs.compose(self.pictures, look(letter),
                                            marks)):
                return dots
        return next((dots for name, dots in self.pictures.items()
                     if len(name) == 1 and look(name) == look(char)), None)

    def _loss(self, char: str, dots: Dots | None) -> int:
        form = look(char)
        category = unicodedata.category(form)
        if "\u2580" <= form <= "\u259f" and dots:
            return BLOCK + sum(map(int.bit_count, dots)) // 2
        if category[0] == "L":
            one_letter = len(plain(char)) == 1 or script(char) not in (
                "", "KANA")
            return ACCENTS if one_letter else LETTER
        return (ASCII if form.isascii() else DEGREE if form == "°"
                else CURRENCY if category == "Sc"
                else PUNCTUATION if category[0] == "P" else SIGN)

    def _on_rom(self, rom: int, char: str,
                dots: Dots | None) -> tuple[int, int]:
        if code := self._code(rom, char):
            return code, 0
        simpler = _simpler(char)
        for near in (NEAR.get(char), *simpler,
                     *(NEAR.get(c) for c in (look(char), *simpler))):
            if near and (code := self._code(rom, near)):
                keeps_a_mark = near in simpler[:-1] and not script(char)
                return code, ACCENT if keeps_a_mark else self._loss(char, dots)
        stand_in = self._code(rom, _single(char))
        if script(char) and dots:
            return self._code(rom, char.upper()[0]) or stand_in, ALPHABET
        return stand_in, self._loss(char, dots)

    def _entry(self, char: str) -> Entry:
        dots = self._dots(char)
        if script(char) and not dots:
            dots = next(filter(None, map(self._dots, _simpler(char))), None)
        codes, losses = zip(*(self._on_rom(rom, char, dots)
                              for rom in range(len(self.roms))))
        # Greek capitals go without accents.
        bare = _nfkc(glyphs.parts(char)[0]) if script(char) == "GREEK" \
            else char
        return Entry(codes, losses, script(char),
                     dots if any(losses) else None,
                     bare.upper() if script(char) in ("GREEK", "CYRILLIC")
                     else "", plain(char))

    def compositions(self) -> list[tuple[str, str, str]]:
        """Letter, mark and the two as one"""
        pairs = [(letter, mark) for letter in served() if letter.isalpha()
                 and unicodedata.is_normalized("NFC", letter)
                 for mark in MARKS if mark not in "\u0340\u0341\u0343\u0344"]
        pairs += [(letter, mark) for letter in map(chr, range(0xff66, 0xff9e))
                  for mark in "ﾞﾟ"]
        return sorted((letter, mark, both) for letter, mark in pairs
                      if (both := composed(letter, mark)) != letter)


def hd44780() -> str:
    """Programs print the kana's ring at DF for a degree sign."""
    return (" " * 0x20 + bytes(range(0x20, 0x7e)).decode().replace("\\", "¥")
            + "→←" + " " * 0x21 + bytes(range(0xa1, 0xdf)).decode("shift_jis")
            + "°" + HD44780_TOP)
