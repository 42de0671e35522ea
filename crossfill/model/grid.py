"""A rectangle of cells, and the numbered slots that run through it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, replace
from enum import Enum
from functools import cached_property, lru_cache

from crossfill.model.errors import InputError

MAX_SIDE = 100
MAX_SLOT = 64


class Kind(Enum):
    """What a cell is. The value is its sign in a plain text grid."""

    LETTER = "."
    BLOCK = "#"
    VOID = "_"
    WILD = "*"


@dataclass(frozen=True)
class Cell:
    """One square. `text` is what it holds: nothing, a letter, or several letters (a rebus)."""

    kind: Kind = Kind.LETTER
    text: str = ""
    choices: str = ""  # the letters an empty cell may take; none means any
    bar_right: bool = False
    bar_below: bool = False

    @property
    def is_white(self) -> bool:
        """Whether slots run through this cell."""
        return self.kind in (Kind.LETTER, Kind.WILD)

    @property
    def is_empty(self) -> bool:
        """Whether this cell is waiting for a letter."""
        return self.kind is Kind.LETTER and not self.text


@dataclass(frozen=True)
class Slot:
    """A run of two or more cells, given as indexes into `Grid.cells`."""

    number: int
    across: bool
    cells: tuple[int, ...]

    def __hash__(self) -> int:
        return 2 * self.number + self.across  # slots are keys everywhere; this spares the cells

    @property
    def name(self) -> str:
        return f"{self.number}{'A' if self.across else 'D'}"


@dataclass(frozen=True)
class Grid:
    """An immutable grid. `cells` runs row by row, so a cell's index is row * width + column."""

    width: int
    cells: tuple[Cell, ...]

    def __post_init__(self) -> None:
        if not self.cells or self.width < 1:
            raise InputError("the grid has no cells")
        if len(self.cells) % self.width:
            raise InputError("the grid's rows differ in length")
        check_size(self.height, self.width)
        for slot in self.slots:
            if (length := len(self.pattern(slot))) > MAX_SLOT:
                unit = "cells" if length == len(slot.cells) else "letters"
                raise InputError(f"{slot.name} has {length} {unit}; the limit is {MAX_SLOT}")

    @classmethod
    def from_rows(cls, rows: Sequence[str]) -> Grid:
        """Build a grid from one character a cell: `.`, `#`, `_`, `*` or a letter."""
        if len({len(row) for row in rows}) > 1:
            raise InputError("the grid's rows differ in length")
        signs = {kind.value: Cell(kind) for kind in Kind}
        cells = tuple(signs.get(sign) or Cell(text=sign.upper()) for row in rows for sign in row)
        return cls(len(rows[0]) if rows else 0, cells)

    @property
    def height(self) -> int:
        return len(self.cells) // self.width

    @cached_property
    def slots(self) -> tuple[Slot, ...]:
        """The across slots and then the down slots, each in the order of their numbers."""
        runs = [(across, run) for across in (True, False) for run in self._runs(across)]
        numbers = {start: n for n, start in enumerate(sorted({run[0] for _, run in runs}), 1)}
        slots = (Slot(numbers[run[0]], across, run) for across, run in runs)
        return tuple(sorted(slots, key=lambda slot: (not slot.across, slot.number)))

    def slot(self, name: str) -> Slot:
        """Find a slot by a name such as `17A`, `17a` or `17-Across`."""
        short = name.upper().replace("ACROSS", "A").replace("DOWN", "D")
        short = short.replace("-", "").replace(" ", "")
        for slot in self.slots:
            if slot.name == short:
                return slot
        raise InputError(f"the grid has no slot {name!r}; slots are named like 1A and 2D")

    def pattern(self, slot: Slot) -> str:
        """The slot's text, with `.` for an empty cell and `*` for a wild one."""
        return "".join([self.cells[i].text or self.cells[i].kind.value for i in slot.cells])

    def is_complete(self, slot: Slot) -> bool:
        """Whether every cell of the slot holds a letter."""
        return all(self.cells[i].text for i in slot.cells)

    def with_texts(self, texts: Mapping[int, str]) -> Grid:
        """A copy with these cells' texts replaced. An empty text clears a cell."""
        cells = list(self.cells)
        for i, text in texts.items():
            cells[i] = _letter_cell(text, cells[i].bar_right, cells[i].bar_below)
        if any(len(text) > 1 or not self.cells[i].is_white for i, text in texts.items()):
            return Grid(self.width, tuple(cells))
        # The slots stand, and finding them again would take as long as a search does.
        written = copy(self)
        object.__setattr__(written, "cells", tuple(cells))
        return written

    def emptied(self) -> Grid:
        """The same pattern with no letters."""
        return self.with_texts({i: "" for i, cell in enumerate(self.cells) if cell.text})

    def with_cells(self, cells: Mapping[int, Cell]) -> Grid:
        """A copy with these cells replaced."""
        return Grid(self.width, tuple(cells.get(i, cell) for i, cell in enumerate(self.cells)))

    def with_fresh_cell(self, cell: int, kind: Kind) -> Grid:
        """A copy with an empty cell of this kind here, and no bar on any of its sides."""
        cells = {cell: Cell(kind)}
        if cell % self.width:
            cells[cell - 1] = replace(self.cells[cell - 1], bar_right=False)
        if cell >= self.width:
            cells[cell - self.width] = replace(self.cells[cell - self.width], bar_below=False)
        return self.with_cells(cells)

    @property
    def entries(self) -> dict[Slot, str]:
        """The word in each complete slot."""
        return {slot: self.pattern(slot) for slot in self.slots if self.is_complete(slot)}

    def _runs(self, across: bool) -> Iterator[tuple[int, ...]]:
        size, width = len(self.cells), self.width
        if across:
            lines = [range(start, start + width) for start in range(0, size, width)]
        else:
            lines = [range(start, size, width) for start in range(width)]
        for line in lines:
            run: list[int] = []
            for i in line:
                cell = self.cells[i]
                if white := cell.is_white:
                    run.append(i)
                if not white or i == line[-1] or (cell.bar_right if across else cell.bar_below):
                    if len(run) > 1:
                        yield tuple(run)
                    run = []


@lru_cache(maxsize=1024)
def _letter_cell(text: str, bar_right: bool, bar_below: bool) -> Cell:
    return Cell(Kind.LETTER, text, "", bar_right, bar_below)


def check_size(height: int, width: int) -> None:
    """Refuse a size over the limit. Readers call this before they allocate any cells."""
    if max(height, width) > MAX_SIDE:
        raise InputError(f"the grid is {height}x{width}; the limit is {MAX_SIDE}x{MAX_SIDE}")
