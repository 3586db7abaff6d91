# SPDX-License-Identifier: GPL-2.0-only
"""Reads a compiled overlay, and applies parameters as the firmware does."""
import re
import struct
from collections.abc import Iterator
from dataclasses import dataclass, field

from .parameters import TRUTH, parse_number

_MAGIC = 0xd00dfeed
_BEGIN_NODE, _END_NODE, _PROPERTY, _END = 1, 2, 3, 9
_WIDTHS = {".": 1, ";": 2, ":": 4, "#": 8}

Nodes = dict[str, dict[str, bytes]]
Cell = tuple[str, str, int]     # node, property, offset


def parse(blob: bytes) -> Nodes:
    """The properties of each node, by its path. The root's is empty."""
    magic, _, at, strings = struct.unpack_from(">4I", blob)
    if magic != _MAGIC:
        raise ValueError("not a device tree")
    nodes: Nodes = {}
    names: list[str] = []

    def string(start: int) -> str:
        return blob[start:blob.index(0, start)].decode("latin-1")

    while (token := struct.unpack_from(">I", blob, at)[0]) != _END:
        at += 4
        if token == _BEGIN_NODE:
            names.append(string(at))
            nodes["/".join(names)] = {}
            at += len(names[-1]) + 1
        elif token == _END_NODE:
            names.pop()
        elif token == _PROPERTY:
            size, name = struct.unpack_from(">II", blob, at)
            at += 8 + size
            nodes["/".join(names)][string(strings + name)] = blob[at - size:at]
        at += -at % 4
    return nodes


def cells(value: bytes) -> list[int]:
    return [int.from_bytes(value[at:at + 4])
            for at in range(0, len(value) - 3, 4)]


def strings(value: bytes) -> list[str]:
    return value.decode("latin-1").split("\0")[:-1]


def _number(text: str) -> int:
    number = int(TRUTH[text]) if text in TRUTH else parse_number(text)
    if number is None:
        raise ValueError(f"{text} is no number")
    return number


@dataclass
class _Reader:
    """Goes through the targets of one parameter."""
    name: str
    data: bytes
    at: int = 0

    def string(self) -> str:
        start, self.at = self.at, self.data.index(0, self.at) + 1
        return self.data[start:self.at - 1].decode("latin-1")

    def cell(self) -> tuple[str, Cell]:
        """Read a cell. Also return its position, to look up its label."""
        self.at += 4
        return (str(int.from_bytes(self.data[self.at - 4:self.at])),
                ("/__overrides__", self.name, self.at - 4))

    def look_up(self, table: str, given: str) -> tuple[str, Cell | None]:
        """In a table, a string that ends in "=" has a cell after it."""
        found: dict[str, tuple[str, Cell | None]] = {}
        while True:
            text, closed, _ = table.partition("}")
            for pair in text.split(","):
                key, equals, value = pair.partition("=")
                found[key] = (value.strip("'") if equals else key or given,
                              None)
            if closed:
                return found.get(given) or found[""]
            found[key] = self.cell()
            table = self.string()


@dataclass
class Dtbo:
    nodes: Nodes
    # The label of the base tree that each cell refers to
    labels: dict[Cell, str] = field(default_factory=dict)
    switched: dict[str, bool] = field(default_factory=dict)

    @classmethod
    def read(cls, blob: bytes) -> "Dtbo":
        result = cls(parse(blob))
        for label, uses in result.nodes.get("/__fixups__", {}).items():
            for use in strings(uses):
                path, name, offset = use.rsplit(":", 2)
                result.labels[path, name, int(offset)] = label
        return result

    def path_of(self, phandle: int) -> str:
        return next((path for path, node in self.nodes.items()
                     if cells(node.get("phandle", b"")) == [phandle]), "")

    def _switch(self, operations: str, value: str) -> None:
        for sign, number in re.findall(r"([-+=!])(\d+)", operations):
            self.switched[f"/fragment@{number}"] = (
                sign == "+" if sign in "+-"
                else bool(_number(value)) == (sign == "="))

    def _set(self, path: str, target: str, value: str,
             source: Cell | None) -> None:
        node = self.nodes[path]
        if match := re.fullmatch(r"(.+?)([.;:#])(\d+)", target):
            name, width, at = match[1], _WIDTHS[match[2]], int(match[3])
            old = node.get(name, b"").ljust(at + width, b"\0")
            node[name] = (old[:at] + _number(value).to_bytes(8)[-width:]
                          + old[at + width:])
            self.labels.pop((path, name, at), None)
            if source and source in self.labels:
                self.labels[path, name, at] = self.labels[source]
        elif target[-1] in "?!":
            if bool(_number(value)) == (target[-1] == "?"):
                node.setdefault(target[:-1], b"")
            else:
                node.pop(target[:-1], None)
        elif target == "status" and value in TRUTH:
            node[target] = b"okay\0" if TRUTH[value] else b"disabled\0"
        else:
            node[target] = value.encode("latin-1") + b"\0"

    def apply(self, word: str) -> None:
        """Apply a parameter. Unknown names and bad values are ignored."""
        name, equals, given = word.partition("=")
        reader = _Reader(name, self.nodes.get("/__overrides__", {})
                         .get(name, b""))
        try:
            while reader.at < len(reader.data):
                phandle = int(reader.cell()[0])
                target, sign, rest = re.split(r"([={]|$)", reader.string(), 1)
                value, source = given if equals else "true", None
                if not phandle:
                    self._switch(target + sign + rest, value)
                    continue
                if sign == "{":
                    value, source = reader.look_up(rest, value)
                elif sign and not rest and target[-1].isdigit():
                    value, source = reader.cell()
                elif sign:
                    value = rest
                self._set(self.path_of(phandle), target, value, source)
        except (ValueError, LookupError):
            pass

    def _target(self, fragment: str, depth: int = 0) -> str:
        node = self.nodes[fragment]
        if "target" not in node:
            return "".join(strings(node.get("target-path", b"")))
        if label := self.labels.get((fragment, "target", 0)):
            return label
        # One fragment may add to another.
        parts = self.path_of(cells(node["target"])[0]).split("/")
        if len(parts) < 3 or depth > 4:
            return ""
        return "/".join([self._target("/" + parts[1], depth + 1), *parts[3:]])

    def merged(self) -> Iterator[tuple[str, str]]:
        """Each node that takes effect, and where: "spi0/touch@1", "/fan"."""
        for path in self.nodes:
            _, fragment, body, *below = *path.split("/"), "", ""
            if body in ("__overlay__", "__dormant__") and self.switched.get(
                    "/" + fragment, body == "__overlay__"):
                yield path, "/".join([self._target("/" + fragment).rstrip("/"),
                                      *filter(None, below)])
