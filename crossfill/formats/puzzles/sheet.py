"""A grid drawn in a spreadsheet. A dark cell is a block, and the signs of text grids apply.

A sheet does not say where its grid ends. Borders show it best; without them, symmetry does.
"""

from __future__ import annotations

from itertools import product
from typing import NamedTuple

from crossfill.formats.files.spreadsheets import BLANK, SheetCell, read_sheet
from crossfill.formats.puzzle import MAX_PUZZLE_BYTES, Options, Puzzle
from crossfill.formats.puzzles.text.dialects import EXPLICIT_VOID
from crossfill.formats.puzzles.text.format import grid_from_rows
from crossfill.formats.puzzles.text.rows import field_row
from crossfill.formats.puzzles.text.spaces import BLOCK_SIGNS
from crossfill.model.errors import InputError, flag
from crossfill.model.grid import MAX_SIDE, Grid, check_size

MAX_TAGS = 60_000  # the largest grid, with a letter in every cell, has two thirds of this
REACH = 2 * MAX_SIDE  # rows and columns in which a grid is looked for
MOST_NAMED = 5  # colours in a notice

Place = tuple[int, int]
Sheet = dict[Place, SheetCell]


class Area(NamedTuple):
    rows: range
    columns: range

    @classmethod
    def around(cls, places: list[Place]) -> Area:
        return cls(*(range(min(axis), max(axis) + 1) for axis in zip(*places, strict=True)))

    def holds(self, place: Place) -> bool:
        return place[0] in self.rows and place[1] in self.columns

    def opposite(self, place: Place) -> Place:
        rows, columns = self
        return rows[0] + rows[-1] - place[0], columns[0] + columns[-1] - place[1]

    def __str__(self) -> str:
        return ":".join(_cell_name((self.rows[n], self.columns[n])) for n in (0, -1))


def read(data: bytes, options: Options) -> Puzzle:
    limits = {"rows": REACH, "columns": REACH, "tags": MAX_TAGS}
    rows = list(read_sheet(data, MAX_PUZZLE_BYTES, options.notify, **limits))
    sheet = {(r, c): cell for r, row in enumerate(rows) for c, cell in enumerate(row)}
    if all(cell == BLANK for cell in sheet.values()):
        raise InputError("the first sheet is empty; draw borders round the cells of an open grid")
    area = _bordered_area(sheet)
    if area is None:
        area = _guessed_area(sheet, (len(rows) - 1, max(map(len, rows)) - 1))
        options.notify(f"took {area} for the grid; borders round its cells would settle that")
    elif any(cell.text and not area.holds(place) for place, cell in sheet.items()):
        options.notify(f"took {area} for the grid, and passed over the text outside its borders")
    check_size(len(area.rows), len(area.columns))
    cells = {place: sheet.get(place, BLANK) for place in product(*area)}
    _tell_of_fills(cells, options)
    return Puzzle(_grid(_with_voids(cells, options), area, options))


def _tell_of_fills(sheet: Sheet, options: Options) -> None:
    light = {cell.fill: place for place, cell in reversed(sheet.items()) if not cell.is_block}
    light.pop("", None)
    if named := [f"#{fill} at {_cell_name(place)}" for fill, place in light.items()]:
        options.notify(
            f"only a dark fill is a block, so passed over {', '.join(named[:MOST_NAMED])}"
        )


def _with_voids(sheet: Sheet, options: Options) -> Sheet:
    """Where each cell of the grid is boxed, as in a criss-cross, the others are not part of it."""
    bordered = [cell for cell in sheet.values() if cell.borders]
    if 2 * sum(cell.borders == 4 for cell in bordered) <= len(bordered):
        return sheet  # a frame, or lines that neighbours share

    def is_outside(place: Place, cell: SheetCell) -> bool:
        # A border may be saved with the cells on both its sides.
        row, column = place
        beside = (row - 1, column), (row + 1, column), (row, column - 1), (row, column + 1)
        shared = sum(sheet.get(one, BLANK).borders == 4 for one in beside)
        is_block = cell.is_block or cell.text in set(BLOCK_SIGNS)
        return not is_block and cell.borders <= min(shared, 2)

    outside = [place for place, cell in sheet.items() if is_outside(place, cell)]
    if outside:
        options.notify(f"left out the cells without borders, such as {_cell_name(outside[0])}")
    return sheet | dict.fromkeys(outside, SheetCell(EXPLICIT_VOID))


def _bordered_area(sheet: Sheet) -> Area | None:
    bordered = [place for place, cell in sheet.items() if cell.borders]
    if len({row for row, _ in bordered}) < 2:  # a ruled heading is not a grid
        return None
    return Area.around(bordered + [place for place, cell in sheet.items() if cell.is_block])


def _guessed_area(sheet: Sheet, end: Place) -> Area:
    """The cells in use, below any title, and with the blank margins that make them symmetric."""
    used = [place for place, cell in sheet.items() if cell.text or cell.is_block]
    if not used:
        return Area.around([(0, 0), end])
    first_row = [sheet[place].text for place in used if place[0] == used[0][0]]
    has_title = len(used) > 1 and len(first_row) == 1 and _is_title(first_row[0])
    start = (used[0][0] + 1 if has_title else 0, 0)
    used = used[has_title:]
    blocks = {p for p in used if sheet[p].is_block or sheet[p].text in BLOCK_SIGNS}
    areas = [Area.around(used + corners) for corners in ([start, end], [start], [end], [])]
    return next((a for a in areas if blocks == set(map(a.opposite, blocks))), areas[0])


def _is_title(text: str) -> bool:
    return " " in text or (len(text) > 2 and not text.isupper() and text[0].isalpha())


def _grid(sheet: Sheet, area: Area, options: Options) -> Grid:
    table = [[sheet[r, c] for c in area.columns] for r in area.rows]
    texts = [[cell.text for cell in row if not cell.is_block] for row in table]
    if len(table) > 2 and all(row[1:] and len(row[0]) > 1 and row[0].isalpha() for row in texts):
        raise InputError(f"this looks like a word list, not a grid; name a list with {flag.words}")
    block = (options.block or "#")[0]
    # Beside dots, a blank is one more way to write an empty cell.
    has_blocks = any(cell.is_block or cell.text == "#" for row in table for cell in row)
    empty = (options.empty or "." * has_blocks)[:1]
    if any(empty and cell.text == empty for row in table for cell in row):
        table = [[cell._replace(text=cell.text or empty) for cell in row] for row in table]
    fields = ([block if cell.is_block else cell.text for cell in row] for row in table)
    return grid_from_rows(
        [field_row(r + 1, row) for r, row in zip(area.rows, fields, strict=True)], options
    )


def _cell_name(place: Place) -> str:
    return f"{_column_name(place[1])}{place[0] + 1}"


def _column_name(column: int) -> str:
    tens, units = divmod(column, 26)
    return (_column_name(tens - 1) if tens else "") + chr(ord("A") + units)
