"""What is settled before a pattern is searched for: size, symmetry, limits and what is given.

In this package a pattern is a string, row after row, of `#`, `.` and the given letters. A given
cell that is white but holds no single letter, such as a rebus, is `*`.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from crossfill.model import shape
from crossfill.model.grid import Cell, Grid, Kind
from crossfill.tasks.check.pattern import MIN_LENGTHS
from crossfill.tasks.design.rebuses import Rebuses
from crossfill.tasks.design.tuning import TUNING, DesignTuning

BLOCK, EMPTY, SPECIAL = "#", ".", "*"
LEAST_SIDE, MOST_SIDE = 3, 30  # the kernel holds a row in 32 bits
GIVEN_ENTRY = 5  # so many given letters in a row are taken for an entry, and fewer for a part


@dataclass(frozen=True, kw_only=True)
class Frame:
    """One size and symmetry for a design, with what must go into it."""

    grid: Grid
    """The user's blocks and letters, or else empty."""
    symmetry: str
    style: str
    theme: tuple[str, ...]
    """The words to place, with one character a cell, less those that `grid` already holds."""
    any_order: bool
    most_words: int
    most_blocks: int
    usual_words: int = 0
    """The default for `most_words`. A design makes no effort to have more."""
    rebuses: Rebuses = field(default_factory=Rebuses)
    tuning: DesignTuning = TUNING

    @property
    def british(self) -> bool:
        return self.style == "british"

    @property
    def least_length(self) -> int:
        return MIN_LENGTHS[self.style]

    @property
    def height(self) -> int:
        return self.grid.height

    @property
    def width(self) -> int:
        return self.grid.width

    @property
    def is_roomy(self) -> bool:
        return min(self.height, self.width) >= self.tuning.least_roomy

    @property
    def size(self) -> str:
        return f"{self.height}x{self.width}"

    @cached_property
    def images(self) -> list[int]:
        """Each cell's symmetric partner."""
        return [shape.partner(self.grid, i, self.symmetry) for i in range(len(self.grid.cells))]

    @cached_property
    def given(self) -> str:
        """`grid` as a pattern."""
        return "".join(map(_sign, self.grid.cells))

    @cached_property
    def given_entries(self) -> dict[tuple[int, ...], str]:
        return given_entries(self.grid)

    @cached_property
    def entries(self) -> frozenset[str]:
        """The entries that stand whether or not the list has them."""
        return frozenset((*map(self.rebuses.spell_out, self.theme), *self.given_entries.values()))

    def near(self, cells: Iterable[int], reach: int) -> set[int]:
        """The cells within so many rows and columns of these."""
        return {
            r * self.width + c
            for row, column in (divmod(cell, self.width) for cell in cells)
            for r in range(max(row - reach, 0), min(row + reach + 1, self.height))
            for c in range(max(column - reach, 0), min(column + reach + 1, self.width))
        }

    def ends(self, slot: Sequence[int]) -> list[int]:
        """The cells just before and after a slot's, where the grid has them."""
        step, row = slot[1] - slot[0], slot[0] // self.width
        return [
            end
            for end in (slot[0] - step, slot[-1] + step)
            if 0 <= end < len(self.given) and (step > 1 or end // self.width == row)
        ]

    def dark_edges(self, pattern: str) -> int:
        """How many of a pattern's four edges are all blocks."""
        width = self.width
        edges = pattern[:width], pattern[-width:], pattern[::width], pattern[width - 1 :: width]
        return sum(set(edge) == {BLOCK} for edge in edges)

    def to_grid(self, pattern: str) -> Grid:
        """The grid of a pattern. The user's own cells stay as they were."""
        cells = (
            own if sign == given else _PLAIN.get(sign) or Cell(text=self.rebuses.spell_out(sign))
            for sign, given, own in zip(pattern, self.given, self.grid.cells, strict=True)
        )
        return Grid(self.width, tuple(cells))


def given_entries(grid: Grid) -> dict[tuple[int, ...], str]:
    """The entries that a grid holds, by their cells, with or without blocks at their ends."""
    letters_only = Grid(grid.width, tuple(c if c.text else _cell(BLOCK) for c in grid.cells))
    whole, entries = {slot.cells for slot in grid.slots}, {}
    covered: set[int] = set()
    for run in sorted(letters_only.slots, key=lambda r: (r.cells not in whole, -len(r.cells))):
        # Letters that all belong to entries in the other direction are only part of a word.
        is_own = len(run.cells) >= GIVEN_ENTRY and not covered.issuperset(run.cells)
        if run.cells in whole or is_own:
            entries[run.cells] = grid.pattern(run)
            covered.update(run.cells)
    return entries


def blocks_only(pattern: str) -> str:
    return "".join([sign if sign == BLOCK else EMPTY for sign in pattern])


def overlay(below: str, above: str) -> str:
    """One pattern, with another showing through its empty cells."""
    return "".join([a if a != EMPTY else b for b, a in zip(below, above, strict=True)])


def _sign(cell: Cell) -> str:
    if not cell.is_white:
        return BLOCK
    if len(cell.text) == 1:
        return cell.text
    return EMPTY if cell == _cell(EMPTY) else SPECIAL


_PLAIN = {BLOCK: Cell(Kind.BLOCK), EMPTY: Cell()}


def _cell(sign: str) -> Cell:
    return _PLAIN.get(sign) or Cell(text=sign)
