# SPDX-License-Identifier: GPL-2.0-only
"""Tells a picture's gradients from its flat areas and edges. Needs Pillow.

It looks at one pixel out of each "cell" of 4x4. A set of cells is one large
integer, with a byte of 0 or 1 for each cell, row after row. Python then works
on all cells at once, in much less time than a call to Pillow takes.
"""
import functools

from PIL import Image, ImageChops

Size = tuple[int, int]

CELL = 4
# On a slow gradient, cells that are _FAR apart differ by _FAINT at most. A
# difference is the sum of those of red, green and blue.
_FAR, _FAINT = 4, 12


@functools.cache
def _marking(low: int, high: int) -> bytes:
    return bytes(low <= value <= high for value in range(256))


def _between(differences: bytes, low: int, high: int) -> int:
    return int.from_bytes(differences.translate(_marking(low, high)), "little")


class _Direction:
    """Pairs each cell with the one at a given offset, right and down."""

    def __init__(self, grid: Size, right: int, down: int) -> None:
        self.cells = right + down * grid[0]
        self._bits = 8 * self.cells
        # The cells that are the first of a pair, and those that are the second
        self.firsts = int.from_bytes(bytes(
            x + right < grid[0] and y + down < grid[1]
            for y in range(grid[1]) for x in range(grid[0])), "little")
        self._seconds = self.onward(self.firsts)

    def onward(self, cells: int) -> int:
        return (cells & self.firsts * 255) << self._bits

    def back(self, cells: int) -> int:
        return cells >> self._bits & self.firsts * 255

    def on_both_sides(self, pairs: int) -> int:
        """The cells whose pairs on both sides are in `pairs`.

        A cell at the picture's edge has only one pair, and that is enough.
        """
        after, before = pairs & self.firsts, self.onward(pairs)
        return after & (before | ~self._seconds) | before & ~self.firsts


class Finder:
    """Finds the gradients in one panel's successive frames."""

    def __init__(self, size: Size, steepest: int) -> None:
        """Neighbours that differ by more than `steepest` make an edge."""
        self._size, self._steepest = size, steepest
        self._grid = grid = -(-size[0] // CELL), -(-size[1] // CELL)
        self._count = grid[0] * grid[1]
        self._all = _Direction(grid, 0, 0).firsts
        self._near = _Direction(grid, 1, 0), _Direction(grid, 0, 1)
        self._corners = sum(1 << 8 * at for at in {
            0, grid[0] - 1, self._count - grid[0], self._count - 1})
        self._far = _Direction(grid, _FAR, 0), _Direction(grid, 0, _FAR)
        self._last_cells, self._last_found = b"", 0
        self._here, self._there = (Image.new("RGB", (self._count, 5))
                                   for _ in range(2))

    def _differences(self, cells: Image.Image) -> list[bytes]:
        """Differences between cells: per direction, then between frames."""
        data = cells.tobytes()
        others = [data[3 * each.cells:].ljust(len(data), b"\0")
                  for each in (*self._near, *self._far)]
        others.append(self._last_cells or data)
        self._last_cells = data
        self._here.frombytes(data * len(others))
        self._there.frombytes(b"".join(others))
        sums = ImageChops.difference(self._here, self._there).convert(
            "L", (1, 1, 1, 0)).tobytes()
        return [sums[at:at + self._count]
                for at in range(0, len(sums), self._count)]

    def _cells_in_gradients(self, differences: list[bytes]) -> int:
        found, calm = 0, self._all
        # In a steep one, both neighbours differ a little.
        for way, pairs in zip(self._near, differences):
            found |= way.on_both_sides(_between(pairs, 1, self._steepest))
            calm &= way.on_both_sides(_between(pairs, 0, _FAINT))
        # In a slow one, a cell further off differs faintly. So may one on the
        # soft edge of a letter, but that has a large step beside it.
        for way, pairs in zip(self._far, differences[2:]):
            firsts = _between(pairs, 1, _FAINT) & calm & way.back(calm)
            found |= firsts | way.onward(firsts)
        # Count each cell with the eight around it. To ask for five or more
        # fills gaps, and drops strays. A corner has only four to count.
        for way in self._near:
            found += way.onward(found) + way.back(found)
        return found + 3 * self._all + self._corners >> 3 & self._all

    def find(self, image: Image.Image) -> bytes | None:
        """For each pixel, 255 in a gradient and else 0. None if all are 0."""
        is_first = not self._last_cells
        differences = self._differences(
            image.resize(self._grid, Image.Resampling.NEAREST))
        found = self._cells_in_gradients(differences)
        # If most cells are unchanged, they keep their last result. Otherwise a
        # moving object would switch dithering on and off around it.
        if not is_first and 2 * differences[-1].count(0) > self._count:
            same = _between(differences[-1], 0, 0)
            found = found & ~same | self._last_found & same
        self._last_found = found
        if not found:
            return None
        marks = (255 * found).to_bytes(self._count, "little")
        wide = bytearray(CELL * self._count)
        for column in range(CELL):
            wide[column::CELL] = marks
        width, height = self._size
        return b"".join([wide[at:at + width] * CELL for at in range(
            0, len(wide), CELL * self._grid[0])])[:width * height]
