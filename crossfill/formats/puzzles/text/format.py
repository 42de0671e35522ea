"""The plain text grid: one row a line, and one character for all but the special cells.

`(CAT)` is a rebus and `[AEIOU]` a choice of letters. After a cell, `|` is a bar on its right and
`=` a bar below it. Inside brackets, a backslash makes the next character an ordinary one.
"""

from __future__ import annotations

import re
import unicodedata

from crossfill.formats.letters.grids import parse_in_language, spelled_puzzle
from crossfill.formats.letters.spelling import Spelling
from crossfill.formats.puzzle import CREDITS, Edits, Options, Puzzle
from crossfill.formats.puzzles.cells import cell_numbers, in_rows, letter_cell, make_grid
from crossfill.formats.puzzles.text.comments import comment_lines, edit_headings, with_headings
from crossfill.formats.puzzles.text.dialects import EXPLICIT_VOID, find_kinds, underscores_are_empty
from crossfill.formats.puzzles.text.rows import Row, headings, lay_out
from crossfill.model.errors import InputError, flag
from crossfill.model.grid import Cell, Grid, Kind
from crossfill.model.spelling import find_language


def parse_grid(text: str, *, language: str | None = None) -> Grid:
    """Read a grid from text in any dialect."""
    options = Options(language=language)
    return spelled_puzzle(_parse(text, options), Spelling("", language), options.notify).grid


def grid_rows(grid: Grid) -> list[str]:
    """The rows of a grid as plain text, which reads back in as the same grid."""
    signs = [c.text if len(c.text) == 1 and c.text.isalnum() else _sign(c) for c in grid.cells]
    if "_" in signs and underscores_are_empty(in_rows(signs, grid.width)):
        signs[signs.index("_")] = EXPLICIT_VOID
    for i, cell in enumerate(grid.cells):
        if cell.bar_right or cell.bar_below:
            signs[i] += "|" * cell.bar_right + "=" * cell.bar_below
    return ["".join(row) for row in in_rows(signs, grid.width)]


def read(data: bytes, options: Options) -> Puzzle:
    return _parse(data.decode(), options)


def write(puzzle: Puzzle) -> bytes:
    """The rows, under comments that give the credits and the theme.

    Scripts convert other formats to text for the rows alone. So what merely came along from
    another file is left out, unless there is something new to say.
    """
    old = puzzle.source.puzzle if puzzle.source and puzzle.source.format != "text" else None
    credits = {name: text for name in CREDITS if (text := getattr(puzzle, name))}
    if old and puzzle.theme <= old.theme and all(getattr(old, n) == credits[n] for n in credits):
        return _file([], puzzle.grid)
    return _file(edit_headings([], credits, puzzle.theme), puzzle.grid)


def rewrite(data: bytes, puzzle: Puzzle, edits: Edits) -> bytes:
    """The grid in crossfill's own dialect, under the old file's title and comments."""
    return _file(edit_headings(headings(data.decode()), edits.credits, puzzle.theme), puzzle.grid)


def _file(above: list[str], grid: Grid) -> bytes:
    return "".join(f"{line}\n" for line in comment_lines(above) + grid_rows(grid)).encode()


def _parse(text: str, options: Options) -> Puzzle:
    def parse(text: str) -> Puzzle:
        return with_headings(grid_from_rows(lay_out(text, options), options), headings(text))

    text = unicodedata.normalize("NFC", text)
    return parse_in_language(text, options.language, parse) if options.language else parse(text)


def grid_from_rows(rows: list[Row], options: Options) -> Grid:
    """The grid that rows of signs make, in whichever dialect they are."""
    kinds = find_kinds(rows, options) | {EXPLICIT_VOID: Kind.VOID}
    cells = []
    for row in rows:
        for sign, bars in row.cells:
            try:
                cell = Cell(kinds[sign]) if sign in kinds else _lettered(sign, options)
            except InputError as error:
                raise InputError(f"line {row.line}: {error}") from None
            cells.append(Cell(cell.kind, cell.text, cell.choices, "|" in bars, "=" in bars))
    grid = make_grid(len(rows[0].cells), cells)
    if {cell.text for cell in cells} in ({"0", "1"}, {"X", "O"}):
        options.notify(
            f"read every character as a letter; {flag.block} and {flag.empty} override this"
        )
    return _without_numbers(grid, options) if rows[0].is_from_table else grid


def _without_numbers(grid: Grid, options: Options) -> Grid:
    """The grid less the clue numbers that people type into a spreadsheet's cells."""
    typed = {i: cell.text for i, cell in enumerate(grid.cells) if cell.text.isdecimal()}
    if not typed:
        return grid
    if not typed.keys() <= cell_numbers(grid).keys():
        options.notify("read the numbers as letters, since some are where no entry starts")
        return grid
    options.notify("took the numbers for clue numbers, and their cells for empty")
    return grid.with_texts(dict.fromkeys(typed, ""))


def _lettered(sign: str, options: Options) -> Cell:
    if len(sign) == 1:
        return letter_cell(sign)
    inner = sign[1:-1]
    if sign[0] == "[" and re.search(r"^\^|[^\\]-.", inner):
        raise InputError("a choice has no ranges or ^; list its letters, as in [AEIOU]")
    text = letter_cell(re.sub(r"\\(.)", r"\1", inner)).text
    if sign[0] == "(":
        return Cell(text=text)
    # In Welsh, [ALL] is a choice of A or LL, so its second L is no repeat.
    has_long_letters = options.language and find_language(options.language).long_letters
    return Cell(choices=text if has_long_letters else "".join(dict.fromkeys(text)))


def _sign(cell: Cell) -> str:
    if not cell.text and not cell.choices:
        return cell.kind.value
    inner = re.sub(r"[][()\\_^-]", r"\\\g<0>", cell.text or cell.choices)
    return f"({inner})" if cell.text else f"[{inner}]"
