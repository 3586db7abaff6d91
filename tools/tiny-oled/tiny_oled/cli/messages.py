# SPDX-License-Identifier: GPL-2.0-only
"""What the command says, in lines that fit a terminal."""
import re
import sys

from ..errors import Error, explain

_GLUE = "\ue000"


def wrap(text: str, first: str = "", rest: str = "") -> str:
    """A command in quotes stays on one line, so that it can be pasted."""
    import textwrap

    text = re.sub(r"(?<!\w)'[^'\n]*'(?!\w)",
                  lambda match: match[0].replace(" ", _GLUE), text)
    return "\n".join(textwrap.fill(
        line, 79, initial_indent=rest if index else first,
        subsequent_indent=rest, break_on_hyphens=False, break_long_words=False)
        for index, line in enumerate(text.split("\n"))).replace(_GLUE, " ")


def say(message: str) -> None:
    print(wrap(message), flush=True)


def warn(message: str) -> None:
    print(wrap(message, "tiny-oled: warning: ", "  "), file=sys.stderr)


def complain(error: Error | OSError) -> None:
    print(wrap(explain(error), "tiny-oled: ", "  "), file=sys.stderr)
