# SPDX-License-Identifier: GPL-2.0-only
r"""Reads the dashboard's file in /etc/default: text in, words out.

    OPTIONS=--command "Up=uptime -p | sed 's/up \(.*\)/\1/'"

The options are split as a shell would split them, but nothing is expanded.
Version 1 of this file was read by systemd, which drops a backslash in two
rounds. A line that makes up for that, by doubling its backslashes, is still
read in systemd's way. shlex can do neither: it keeps the backslash of "\$".
"""
import re
from typing import NamedTuple

from ..errors import Refusal

NAME = "OPTIONS"
_SINGLE, _DOUBLE = r"'[^']*'", r'"(?:\\.|[^"\\])*"'
_LINE = re.compile(
    rf"[ \t]*(?:[#;][^\n]*"
    rf"|(?:export[ \t]+)?(?P<name>[A-Za-z_]\w*)[ \t]*=[ \t]*"
    rf"(?P<value>(?:{_SINGLE}|{_DOUBLE})*(?:\\.|[^\n])*)"
    r"|(?P<other>[^\n]*))\n", re.S | re.A)
# A quote that is never closed reaches to the end, as it does for systemd.
_TYPED_PART = r"""'[^']*'?|"(?:\\.|[^"\\])*"?|\\.?|[^\s'"\\]+"""
_SYSTEMDS_PART = _TYPED_PART.replace("[^']*", r"(?:\\.|[^'\\])*")


class Settings(NamedTuple):
    options: list[str] | None       # None if the file does not set them
    others: dict[str, str]          # variables for the environment
    notes: list[str]                # about lines that mean nothing


def _unescaped(text: str, characters: str = ".") -> str:
    return re.sub(rf"\\({characters})", r"\1", text.replace("\\\n", ""),
                  flags=re.S)


def _inside(part: str) -> str:
    return part[1:].removesuffix(part[0])


def _as_typed(part: str) -> str:
    if part[0] == "'":
        return _inside(part)
    if part[0] == '"':
        return _unescaped(_inside(part), r'[\\"$`]')
    return _unescaped(part)


def _as_systemd(part: str) -> str:
    return _unescaped(_inside(part) if part[0] in "'\"" else part)


def _split(text: str, is_typed: bool) -> list[str]:
    part, read = ((_TYPED_PART, _as_typed) if is_typed
                  else (_SYSTEMDS_PART, _as_systemd))
    words = []
    for word in re.findall(f"(?:{part})+", text, re.S | re.A):
        if word.startswith("#"):
            break
        words.append("".join(map(read, re.findall(part, word, re.S | re.A))))
    return words


def _escapes(text: str) -> set[str]:
    """The characters that follow a backslash, but for a dollar sign."""
    return {*re.findall(r"\\(.)", text, re.S)} - {"$"}


def _needs_its_backslashes(part: str) -> bool:
    """Whether systemd would read a part differently without each of them."""
    return _escapes(part) <= {"\\", *(part[0] if part[0] in "'\"" else "'\" ")}


def _words(value: str) -> list[str]:
    value = value.replace("\\\n", "").rstrip()
    typed = _split(value, True)
    if value[:1] in ("'", '"') and len(typed) == 1:
        # All of it is in quotes, which leaves systemd only its second round.
        inside = for_systemd = typed[0]
        is_doubled = "\\\\" in inside or "\\'" in inside
        typed = _split(inside, True)
    else:
        for_systemd = _unescaped(value)
        # An escaped quote is for systemd if no plain one stands around it.
        plain = re.sub(r"\\.", "", value)
        is_doubled = set() < _escapes(value) <= {
            "\\", *(each for each in "'\"" if each not in plain)}
    if is_doubled and all(map(_needs_its_backslashes, re.findall(
            _SYSTEMDS_PART, for_systemd, re.S))):
        return _split(for_systemd, False)
    return typed


def read(text: str) -> Settings:
    text = re.sub(r"\r\n?", "\n", text.replace("\ufeff", "")) + "\n"
    options, others, notes = None, {}, []
    for line in _LINE.finditer(text.replace("\xa0", " ")):
        number = text.count("\n", 0, line.start()) + 1
        if line["name"] == NAME:
            options = _words(line["value"])
        elif line["other"] or line["name"] and (
                line["value"].lstrip("'\"").startswith("--")):
            notes.append(f"line {number} ({line[0].strip()[:60]}) is not "
                         f"understood. Write {NAME}= and then all the options "
                         "on one line")
        elif line["name"]:
            others[line["name"]] = " ".join(_split(line["value"], True))
    if notes and options is None:
        raise Refusal(notes[0])
    return Settings(options, others, notes)
