"""Words that cross on a large square, and the positions where another could join them.

A set of cells is one integer with a bit for each, so a few shifts find all of a word's positions.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from crossfill.model.grid import Cell, Grid, Kind
from crossfill.model.table import bits


class Box(NamedTuple):
    top: int
    left: int
    bottom: int  # the last row and column are just outside
    right: int

    @property
    def size(self) -> tuple[int, int]:
        return self.bottom - self.top, self.right - self.left

    def joined(self, other: Box) -> Box:
        return Box(
            min(self.top, other.top),
            min(self.left, other.left),
            max(self.bottom, other.bottom),
            max(self.right, other.right),
        )


class Position(NamedTuple):
    start: int
    step: int  # from one cell of the word to the next
    cells: int
    box: Box


class Board:
    """Words on a square of this side, whose outermost cells stay empty."""

    def __init__(self, side: int, positions: Mapping[str, Position]) -> None:
        self.side, self.positions = side, dict[str, Position]()
        self.taken = self.crossings = 0
        self.box: Box | None = None
        self._by_letter: dict[str, int] = defaultdict(int)
        self._along = {1: 0, side: 0}  # the cells of the across words, and of the down words
        self._inside = _line(side - 2, 1) * _line(side - 2, side) << side + 1
        for word, position in positions.items():
            self.put(word, position)

    def position(self, length: int, start: int, step: int) -> Position:
        row, column = divmod(start, self.side)
        height, width = (1, length) if step == 1 else (length, 1)
        box = Box(row, column, row + height, column + width)
        return Position(start, step, _line(length, step) << start, box)

    def put(self, word: str, position: Position) -> None:
        self.positions[word] = position
        self.crossings += (self.taken & position.cells).bit_count()
        self.taken |= position.cells
        self._along[position.step] |= position.cells
        self.box = self.box.joined(position.box) if self.box else position.box
        for at, letter in enumerate(word):
            self._by_letter[letter] |= 1 << position.start + at * position.step

    def positions_for(self, word: str) -> Iterator[Position]:
        """Every position where the word crosses another and touches none."""
        taken = self.taken
        for step, aside in ((1, self.side), (self.side, 1)):
            free = self._inside & ~(taken | taken << aside | taken >> aside)
            crossable = taken & ~self._along[step]
            starts, crosses = ~(taken << step | taken >> len(word) * step), 0
            for at, letter in enumerate(word):
                same = self._by_letter[letter] & crossable
                starts &= (free | same) >> at * step
                crosses |= same >> at * step
            for start in bits(starts & crosses):
                yield self.position(len(word), start, step)

    def without(self, lifted: Sequence[str]) -> Board:
        """The largest piece that is left when these words are lifted."""
        kept = {word: position for word, position in self.positions.items() if word not in lifted}
        # Two words may touch where a third runs through both. Without it, one of them must go.
        for word in lifted:
            position = self.positions[word]
            crossed = sum(other.cells & position.cells for other in kept.values())
            touching = crossed & crossed >> position.step
            kept = {
                word: position for word, position in kept.items() if not position.cells & touching
            }
        return Board(self.side, _largest_piece(kept))

    def to_grid(self) -> Grid:
        assert self.box
        letters = {
            cell: letter for letter, cells in self._by_letter.items() for cell in bits(cells)
        }
        cells = (
            row * self.side + column
            for row in range(self.box.top, self.box.bottom)
            for column in range(self.box.left, self.box.right)
        )
        block = Cell(Kind.BLOCK)
        return Grid(
            self.box.size[1], tuple(Cell(text=letters[i]) if i in letters else block for i in cells)
        )


@cache
def _line(length: int, step: int) -> int:
    """So many cells, this far apart."""
    return ((1 << length * step) - 1) // ((1 << step) - 1)


def _largest_piece(positions: Mapping[str, Position]) -> dict[str, Position]:
    pieces: list[int] = []
    for position in positions.values():
        joined = [piece for piece in pieces if piece & position.cells]
        pieces = [piece for piece in pieces if not piece & position.cells]
        pieces.append(sum(joined) | position.cells)
    largest = max(pieces, key=int.bit_count, default=0)
    return {word: position for word, position in positions.items() if position.cells & largest}
