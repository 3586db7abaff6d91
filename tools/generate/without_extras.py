# SPDX-License-Identifier: GPL-2.0-only
"""A file of a core, less all that is there only because it is out of tree.

That is whatever mentions the extras, compat/ or this project by name. Each
such thing has lines of its own, so it can be taken out without parsing.
"""

import re
from pathlib import Path

OURS = re.compile(r"extras|tiny.oled|compat[_-]", re.I)
# The rest of a line, and of the statement that starts on it
_STATEMENT = r"[^;]*;.*\n"
_WORD = r"[^\n]*(?i:extras|tiny_oled|compat[_-])"
_IN_C = (
    rf"#ifdef{_WORD}.*\n(?:.*\n)*?#endif\n",
    rf"(?:#| \* @|\t*/\*){_WORD}.*\n",
    # A call, with the test of its result
    rf"\tret = {_WORD}{_STATEMENT}\tif \(ret\)\n\t\treturn ret;\n",
    # A member of an initialiser or of an enum
    rf"\t+(?:\.|[A-Z]){_WORD}[^;\n]*\n",
    rf"{_WORD}{_STATEMENT}",
)


def _from_c(text: str) -> str:
    for pattern in _IN_C:
        text = re.sub(f"(?m)^{pattern}", "", text)
    text = re.sub(r"\n{3,}", "\n\n", text)
    return text.replace("{\n\n", "{\n").replace("\n\n}", "\n}")


def _from_indented(text: str) -> str:
    """In YAML, Kconfig or make: each such line, and those indented below."""
    return re.sub(r"(?mi)^( *)(?! ).*(?:extras|tiny.oled).*\n(?:\1 +.*\n)*",
                  "", text).replace("\n\n\n", "\n\n")


def without_extras(file: Path) -> str:
    is_c = file.suffix in (".c", ".h")
    text = (_from_c if is_c else _from_indented)(file.read_text())
    if left := OURS.search(text):
        raise ValueError(f"{file.name} has '{left[0]}' in a place from which "
                         "it cannot be taken out")
    return text
