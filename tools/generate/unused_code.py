# SPDX-License-Identifier: GPL-2.0-only
"""Tidies a core up after its extras have gone, and with them some callers."""

import re

# The contents of a driver's files, by name
Files = dict[str, str]

_DECLARATION = r"(?m)^(?!static|extern)\w[^(;\n]*?\b({})\([^;{{]*\);\n"


def _users(name: str, files: Files) -> list[str]:
    """The file of each mention that is not a declaration or a comment."""
    return [file for file, text in files.items()
            for _ in re.findall(rf"\b{name}\b", re.sub(
                _DECLARATION.format(name) + r"|(?s:/\*.*?\*/)|EXPORT_.*", "",
                text))]


def _make_static(name: str, text: str) -> str:
    def declare(found: re.Match[str]) -> str:
        """Further lines of parameters keep to the opening parenthesis."""
        first, *further = f"static {found[0]}".split("\n")
        words = " ".join([first, *map(str.strip, further)]).split(", ")
        column, lines = first.index("(") + 1, [words[0]]
        for word in words[1:]:
            if len(f"{lines[-1]}, {word},".expandtabs()) <= 100:
                lines[-1] += f", {word}"
            else:
                lines[-1] += ","
                lines.append("\t" * (column // 8) + " " * (column % 8) + word)
        return "\n".join(lines)

    return re.sub(rf"(?m)^\w[^(;\n]*?\b{name}\([^;{{]*\)(?=\n{{)", declare,
                  text)


def _remove(name: str, text: str) -> str:
    comment = r"(?:/\*(?:[^*]|\*(?!/))*\*/\n)?"
    return re.sub(rf"(?m)^{comment}\w[^(;\n]*?\b{name}\((?s:.*?)\n}}\n\n?", "",
                  text)


def tidied(files: Files, tests: Files) -> Files:
    """What one file uses becomes static, and what none uses goes."""
    def change(file: str, text: str) -> None:
        files[file] = re.sub(r"\n{3,}", "\n\n", text)

    files = dict(files)
    headers = [name for name in files if name.endswith(".h")]
    for header in headers:
        for name in re.findall(_DECLARATION.format(r"\w+"), files[header]):
            if _users(name, tests):
                continue
            users = _users(name, files)
            for file in users:
                change(file, files[file].replace(
                    f"EXPORT_SYMBOL_IF_KUNIT({name});\n", ""))
            if len(set(users)) == 1:
                change(header,
                       re.sub(_DECLARATION.format(name), "", files[header]))
                change(users[0], (_make_static if users[1:] else _remove)(
                    name, files[users[0]]))

    for file, text in files.items():
        if "EXPORT_" not in text:
            change(file, re.sub(
                r"#include <(kunit/visibility|linux/export)\.h>\n", "", text))
    return files
