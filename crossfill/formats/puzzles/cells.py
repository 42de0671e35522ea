"""What every format's reader does on the way from a file's cells to a grid."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import TypeVar

from crossfill.formats.letters.spelling import upper
from crossfill.formats.messages import quoted
from crossfill.model.errors import InputError
from crossfill.model.grid import Cell, Grid, Kind, check_size

Item = TypeVar("Item")

BLOCK, VOID = Cell(Kind.BLOCK), Cell(Kind.VOID)
MAX_REBUS = 64
GREY = "DCDCDC"  # for shading whose colour a file leaves to the program that shows it


def letter_cell(text: str) -> Cell:
    """A white cell that holds this text, which may be none."""
    if len(text) > MAX_REBUS:
        raise InputError(f"a cell holds {quoted(text)}; the limit is {MAX_REBUS} letters")
    text = "".join(upper(text).split())
    if not text.isprintable():
        raise InputError(f"a cell holds {quoted(text)}, which is not a letter")
    return Cell(text=text)


def whole_number(value: object, what: str) -> int:
    """A count or a position, which files give as a number or as text."""
    if not re.fullmatch("[0-9]{1,9}", text := str(value).strip()):
        raise InputError(f"{what} is {'missing' if value is None else 'not a whole number'}")
    return int(text)


def read_size(width: object, height: object) -> tuple[int, int]:
    """A file's stated width and height, once they are known to be within the limit."""
    size = whole_number(width, "the width"), whole_number(height, "the height")
    check_size(size[1], size[0])
    if 0 in size:
        raise InputError("the grid has no cells")
    return size


def check_rows(rows: Sequence[Sequence[object]], width: int, height: int) -> None:
    """Refuse rows that don't make a grid of the stated size."""
    check_size(height, width)
    if len(rows) != height:
        raise InputError(f"the grid has {len(rows)} rows, but should have {height}")
    for number, row in enumerate(rows, 1):
        if len(row) != width:
            raise InputError(f"row {number} has {len(row)} cells, but should have {width}")


def make_grid(width: int, cells: Sequence[Cell], bars: Iterable[tuple[int, str]] = ()) -> Grid:
    """A grid with bars added, each given as a cell and its side: T, R, B or L."""
    barred = list(cells)
    for i, side in bars:
        if side == "R" or (side == "L" and i % width):
            at = i - (side == "L")
            barred[at] = replace(barred[at], bar_right=True)
        elif side == "B" or (side == "T" and i >= width):
            at = i - width * (side == "T")
            barred[at] = replace(barred[at], bar_below=True)
    return Grid(width, tuple(barred))


def in_rows(items: list[Item], width: int) -> list[list[Item]]:
    return [items[start : start + width] for start in range(0, len(items), width)]


def bars_of(grid: Grid) -> dict[int, str]:
    """The barred sides of each cell that has any: T and L where those will do, as is usual."""
    sides: dict[int, str] = {}
    for i, cell in enumerate(grid.cells):
        right = (i + 1, "L") if (i + 1) % grid.width else (i, "R")
        below = (i + grid.width, "T") if i + grid.width < len(grid.cells) else (i, "B")
        for at, side in [right] * cell.bar_right + [below] * cell.bar_below:
            sides[at] = sides.get(at, "") + side
    return sides


def cell_numbers(grid: Grid) -> dict[int, int]:
    """The number in each cell that has one."""
    return {slot.cells[0]: slot.number for slot in grid.slots}


def shade(colour: object) -> str | None:
    """A colour as `RRGGBB`, or None for white. One that can't be made out is grey."""
    text = str(colour or "white").strip().removeprefix("#").upper()
    if parts := re.match(r"RGBA?\(([0-9]{1,3}), ?([0-9]{1,3}), ?([0-9]{1,3})", text):
        text = "".join(f"{min(int(part), 255):02X}" for part in parts.groups())
    elif re.fullmatch("[A-Z]+", text) and text not in ("WHITE", "TRUE", "SHADED"):
        from webcolors import name_to_hex  # type: ignore[import-not-found,import-untyped,unused-ignore]

        with suppress(ValueError):
            text = name_to_hex(text)[1:].upper()
    if re.fullmatch("[0-9A-F]{3}", text):
        text = "".join(2 * digit for digit in text)
    if text in ("WHITE", "FFFFFF", "TRANSPARENT", "NONE"):
        return None
    return text if re.fullmatch("[0-9A-F]{6}", text) else GREY


def stand_ins(grid: Grid, is_plain: Callable[[str], bool], signs: str) -> dict[str, str]:
    """A sign for each cell text that a format can't put straight into its grid."""
    texts = dict.fromkeys(cell.text for cell in grid.cells if cell.text)
    special = [text for text in texts if len(text) > 1 or not is_plain(text)]
    free = [sign for sign in signs if sign not in texts or sign in special]
    if len(special) > len(free):
        raise InputError(
            f"the grid has {len(special)} different rebus cells or special letters; "
            f"this format has room for {len(free)}"
        )
    return dict(zip(special, free, strict=False))


def short_form(text: str) -> str:
    """The one plain letter that stands for a cell's text where a program can't show it all."""
    first = unicodedata.normalize("NFD", text)[0]
    return first if first.isascii() and first.isalnum() else "X"
