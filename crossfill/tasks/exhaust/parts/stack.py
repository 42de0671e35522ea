"""A stack of parts, held compactly, and the fairest way to share one between two workers."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from crossfill.model.table import bits
from crossfill.solvers.native.engine import Masks

# Only this many parts at the bottom are dealt out when a stack is shared. Parts shrink so fast
# toward the top that the others hardly count.
SHARED_PARTS = 32


class Difference(NamedTuple):
    """The bits in which a part differs from the one under it, or the lowest part from zeros."""

    cells: NDArray[np.intp]
    flipped: Masks


class Stack:
    """Parts, of which the top one is searched first.

    On a large grid there are thousands, of thousands of cells each. But neighbours differ in few
    cells, so only the top part is held whole.
    """

    def __init__(self, cells: int, parts: Iterable[Masks] = ()) -> None:
        self.cells = cells
        self.differences: list[Difference] = []
        self._top: Masks = np.zeros(cells, np.uint64)  # never changed in place
        for part in parts:
            self.push(part)

    def __len__(self) -> int:
        return len(self.differences)

    def __iter__(self) -> Iterator[Masks]:
        """The parts from the bottom up."""
        part = np.zeros_like(self._top)
        for difference in self.differences:
            yield (part := _changed(part, difference))

    def push(self, part: Masks) -> None:
        (cells,) = (part != self._top).nonzero()
        self.push_difference(Difference(cells, part[cells] ^ self._top[cells]))

    def push_difference(self, difference: Difference) -> None:
        self.differences.append(difference)
        self._top = _changed(self._top, difference)

    def pop(self) -> Masks:
        part, self._top = self._top, _changed(self._top, self.differences.pop())
        return part

    def extend(self, other: Stack, start: int = 0) -> None:
        """Push another stack's parts, from the one at `start` up."""
        for part in islice(other, start, start + 1):
            self.push(part)
            self.differences += other.differences[start + 1 :]
            self._top = other._top

    def copy(self) -> Stack:
        copy = Stack(self.cells)
        copy.differences, copy._top = list(self.differences), self._top
        return copy

    def halves(self) -> tuple[Stack, Stack]:
        """Two stacks with about half of the work each. There must be two parts at least.

        The bottom part often holds more than all the others together, so it is cut in two.
        """
        bottom, *others = islice(self, SHARED_PARTS)
        parts = [*_cut(bottom, others[0]), *others]
        halves = Stack(self.cells, parts[::2]), Stack(self.cells, parts[1::2])
        halves[0].extend(self, SHARED_PARTS)
        return halves


def _changed(part: Masks, difference: Difference) -> Masks:
    changed = part.copy()
    changed[difference.cells] ^= difference.flipped
    return changed


def _cut(part: Masks, deeper: Masks) -> list[Masks]:
    """A part as two, if it can be cut where the kernel branched; elsewhere that would add work.

    A part holds the letters not yet tried in one cell. That is the only cell in which it has no
    letter in common with a deeper part, which lies under a letter that was tried.
    """
    (cells,) = ((part & deeper == 0) & (part != 0)).nonzero()
    if len(cells) != 1 or len(letters := [*bits(int(part[cells[0]]))]) < 2:
        return [part]
    pieces = [part.copy(), part.copy()]
    for first, piece in enumerate(pieces):
        piece[cells[0]] = sum(1 << letter for letter in letters[first::2])
    return pieces
