# SPDX-License-Identifier: GPL-2.0-only
"""Chooses the file to edit on systems whose updates overwrite config.txt."""
import re
from typing import NamedTuple

from .configtxt import Config, file_name, split_lines

_HEADING_LINES = 8
_HANDS_OFF = re.compile(
    r"(do not|don't|dont|never) (edit|modify|change|touch)"
    r"|be (overwritten|replaced)|(auto-?|automatically )generated", re.I)
_USERS = re.compile(r"user|usr|custom|local|extra|override", re.I)
_SYSTEMS = re.compile(r"sys|distro|vendor|volumio", re.I)


class Home(NamedTuple):
    file: str = ""      # empty means config.txt itself
    warning: str = ""


def _heading(config: Config, name: str, most: int = _HEADING_LINES) -> str:
    lines = split_lines(name, config.files.get(name, b""))[:most]
    return " ".join(line.strip("# \t\r\n") for line in lines
                    if line.lstrip().startswith("#"))


def _named_for_users(heading: str, main: str) -> list[str]:
    """The files that a heading names, or those of them that sound right."""
    names = [name for name in dict.fromkeys(re.findall(
        r"(?<![\w:/.-])(?:/[\w./-]*\w|[\w-]+\.(?:txt|conf|cfg))", heading))
        if not name.endswith(main) and "cmdline" not in name]
    return [name for name in names
            if _USERS.search(name.rpartition("/")[2])] or names


def users_file(config: Config) -> Home:
    heading = _heading(config, config.main)
    if not _HANDS_OFF.search(heading):
        return Home()
    names = [file_name(line.value) for line in config.lines
             if line.key == "include" and line.applies]
    names = [name for name in names if name != config.main
             and not _HANDS_OFF.search(_heading(config, name))]
    for name in names:
        if _USERS.search(name):
            return Home(name)

    names = [name for name in names if not _SYSTEMS.search(name)]
    named = [name for name in names
             if name in re.findall(r"[\w./-]*\w", heading)]
    if len(named) == 1:
        return Home(named[0])
    refusal = f"{config.main} says not to edit it"
    if names:
        return Home(names[-1], f"{refusal}, so the panel goes to {names[-1]}, "
                    "which it includes. This is a guess: if system updates "
                    "replace that file too, move the panel's lines to one "
                    "that they leave alone.")
    if names := _named_for_users(
            _heading(config, config.main, 2 * _HEADING_LINES), config.main):
        return Home("", f"{refusal}, and a system update will write it anew. "
                    f"It names {' and '.join(names)} for your own settings. "
                    "Copy the panel's lines there, so that they last.")
    return Home("", f"{refusal}, but includes no file for your own settings. "
                "A system update may remove the panel's lines. If so, enable "
                "it again.")
