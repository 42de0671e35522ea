"""What a picture of a grid shows and where, measured in cells. SVG and PDF both draw from this."""

from __future__ import annotations

import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from crossfill.formats.markup import legible
from crossfill.formats.puzzle import Puzzle
from crossfill.formats.puzzles.cells import cell_numbers, shade
from crossfill.model.grid import Grid, Kind
from crossfill.model.spelling import letter_count, runs_right_to_left

INK, GIVEN_INK, FAINT_INK, PAPER, HOLE = "#16181d", "#174ea6", "#6b7280", "#ffffff", "#b4b8c0"
LETTER_SIZE, NUMBER_SIZE = 0.55, 0.25
TEXT_ROOM = 1.1  # a rebus of n letters fits its cell at a size of this over n
WIDE = 1.6  # a Chinese, Japanese or Tamil letter, in Latin ones
RIM, RIM_SIZE = 0.6, 0.36  # the room for the numbers of rows and columns, and their size
CRISS_CROSS = 0.42  # a grid with a greater share of blocks is no lattice, and would print black


class Square(NamedTuple):
    cell: int
    column: int  # from the left, whichever way the entries run
    row: int
    colour: str
    is_white: bool = False
    is_circled: bool = False
    number: int | None = None
    text: str = ""
    ink: str = INK


class Bar(NamedTuple):
    """A line one cell long, which runs up or to the left from a corner."""

    column: int
    row: int
    is_upright: bool


@dataclass(frozen=True)
class Figure:
    """A puzzle's decoration on a grid, which may be a fill of the puzzle's own."""

    puzzle: Puzzle
    grid: Grid
    has_letters: bool = True
    is_for_print: bool = False
    numbers_lines: bool = False

    @property
    def is_mirrored(self) -> bool:
        return runs_right_to_left(self.grid, self.puzzle.language)

    def squares(self) -> Iterator[Square]:
        grid, puzzle, is_mirrored = self.grid, self.puzzle, self.is_mirrored
        numbers, is_filled = {} if self.numbers_lines else cell_numbers(grid), grid != puzzle.grid
        gaps = self._gaps()
        holes = _enclosed(gaps, grid) if self.is_for_print else set()
        for i, cell in enumerate(grid.cells):
            row, column = divmod(i, grid.width)
            place = i, grid.width - 1 - column if is_mirrored else column, row
            if cell.is_white:
                text = cell.text or ("*" if cell.kind is Kind.WILD else cell.choices)
                is_given = is_filled and cell.text == puzzle.grid.cells[i].text
                yield Square(
                    *place,
                    f"#{colour}" if (colour := shade(puzzle.shades.get(i))) else PAPER,
                    is_white=True,
                    is_circled=i in puzzle.circles,
                    number=numbers.get(i),
                    text=legible(text) if self.has_letters else "",
                    ink=FAINT_INK if not cell.text else GIVEN_INK if is_given else INK,
                )
            elif i in holes or i not in gaps:
                yield Square(*place, HOLE if i in holes else INK)

    @property
    def rim(self) -> float:
        """The room that is needed above the grid, and on the side where its rows start."""
        return RIM * self.numbers_lines

    def line_numbers(self) -> Iterator[tuple[str, float, float]]:
        """Each number on the rim, and how far its centre is from the grid's left and top."""
        width, is_mirrored = self.grid.width, self.is_mirrored
        for row in range(self.grid.height * self.numbers_lines):
            yield str(row + 1), width + RIM / 2 if is_mirrored else -RIM / 2, row + 0.5
        for column in range(width * self.numbers_lines):
            yield str(column + 1), width - column - 0.5 if is_mirrored else column + 0.5, -RIM / 2

    def clues(self, across: bool) -> list[tuple[int, str]]:
        """The numbers and clues of one direction. A numbered line has all its clues in a row."""
        grid, grouped = self.puzzle.grid, defaultdict(list)
        for slot in grid.slots:
            if slot.across == across:
                line = divmod(slot.cells[0], grid.width)[not across] + 1
                clue = self.puzzle.clues.get(slot.name, "")
                grouped[line if self.numbers_lines else slot.number].append(clue)
        return [
            (number, " – ".join(clue or "…" for clue in clues) * any(clues))
            for number, clues in sorted(grouped.items())
        ]

    def bars(self) -> Iterator[Bar]:
        width, is_mirrored = self.grid.width, self.is_mirrored
        for i, cell in enumerate(self.grid.cells):
            row, column = divmod(i, width)
            if cell.bar_right:
                yield Bar(width - 1 - column if is_mirrored else column + 1, row + 1, True)
            if cell.bar_below:
                yield Bar(width - column if is_mirrored else column + 1, row + 1, False)

    def _gaps(self) -> set[int]:
        """The cells that are left undrawn: voids, and in a printed criss-cross the blocks too."""
        cells = self.grid.cells
        dark = {i for i, cell in enumerate(cells) if not cell.is_white}
        if self.is_for_print and len(dark) > CRISS_CROSS * len(cells):
            return dark
        return {i for i in dark if cells[i].kind is Kind.VOID}


def letter_size(text: str) -> float:
    """The size at which a cell's text fits it, by a guess at its width in Latin letters."""
    width: float = letter_count(text)
    if text and unicodedata.name(text[0], "").startswith("TAMIL"):
        # Its vowel signs stand beside the letter, some of them on both sides.
        signs = sum(unicodedata.category(c) == "Mc" for c in unicodedata.normalize("NFD", text))
        width = WIDE * (width + signs**0.7)
    elif any(unicodedata.east_asian_width(char) == "W" for char in text):
        width *= WIDE
    return min(LETTER_SIZE, TEXT_ROOM / max(width, 1))


def _enclosed(gaps: set[int], grid: Grid) -> set[int]:
    """The gaps that can't be reached from outside. Left white, they would look like cells."""
    inner = {divmod(i, grid.width) for i in gaps}
    reached = [(r, c) for r, c in inner if r in (0, grid.height - 1) or c in (0, grid.width - 1)]
    inner.difference_update(reached)
    for row, column in reached:
        near = inner & {(row - 1, column), (row + 1, column), (row, column - 1), (row, column + 1)}
        inner -= near
        reached += near
    return {row * grid.width + column for row, column in inner}
