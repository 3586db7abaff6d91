# SPDX-License-Identifier: GPL-2.0-only
"""Assertions that say what they found."""

from vm import host


def equal(found: object, wanted: object) -> None:
    if found != wanted:
        raise host.Failure(f"found {found!r:.3000}, not {wanted!r:.3000}")


def contains(text: str, words: str) -> None:
    """Wherever the lines happen to break."""
    if words not in " ".join(text.split()) + " ":
        raise host.Failure(f"{words!r} is not in:\n{text[-3000:]}")
