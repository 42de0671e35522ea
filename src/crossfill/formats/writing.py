"""From a puzzle to a file of any format, with a word about what the format can't hold."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import replace

from crossfill.formats.files import check_destination, write_atomically
from crossfill.formats.messages import FilePath, Notify, about, quoted
from crossfill.formats.puzzle import Puzzle, Source
from crossfill.formats.registry import FORMAT_NAMES, FORMATS, Format
from crossfill.model.errors import InputError
from crossfill.model.grid import Grid, Kind
from crossfill.model.result import Fill

LOSSES = {
    "voids": "void cells (now blocks)",
    "wilds": "wild cells (now empty)",
    "choices": "letter choices",
}


def write_puzzle(
    puzzle: Puzzle,
    path: FilePath,
    *,
    format: str | None = None,
    fills: Sequence[Fill] = (),
    notify: Notify | None = None,
) -> None:
    """Write a puzzle, or its first fill, in the named format or the one its extension implies.

    A picture sets the puzzle's own letters apart from a fill's, and a page shows every fill.
    """
    with about(path, notify) as notify:
        data = puzzle_bytes(puzzle, _choose(puzzle, path, format), fills, notify)
    write_atomically(path, data)


def check_writable(puzzle: Puzzle, path: FilePath, format: str | None = None) -> None:
    """Raise now what `write_puzzle` would raise after a search."""
    with about(path) as ignore:
        chosen = _choose(puzzle, path, format)
        check_destination(path)
        puzzle_bytes(puzzle, chosen, (), ignore)


def puzzle_bytes(puzzle: Puzzle, format: Format, fills: Sequence[Fill], notify: Notify) -> bytes:
    """The contents of a puzzle's file."""
    if format.is_picture:
        return bytes(format.module.draw(puzzle, fills))
    if fills:
        puzzle = puzzle.with_grid(fills[0].grid)
    source = _rewritable_source(puzzle, format)
    if source:
        pairs = enumerate(zip(source.puzzle.grid.cells, puzzle.grid.cells, strict=True))
        changed = [i for i, (old, new) in pairs if old.text != new.text]
        data: bytes = format.module.rewrite(source.data, puzzle.grid, changed)
    else:
        _report_losses(puzzle, format, notify)
        data = format.module.write(puzzle)
    if format.name == "jpz" and (source is None or source.member):
        from crossfill.formats.archive import zipped

        return zipped((source and source.member) or "puzzle.xml", data)
    return data


def features(puzzle: Puzzle) -> list[str]:
    """What a puzzle has beyond blocks and letters."""
    cells = puzzle.grid.cells
    present = {
        "title": puzzle.title,
        "author": puzzle.author,
        "copyright": puzzle.copyright,
        "notes": puzzle.notes,
        "clues": puzzle.clues,
        "circles": puzzle.circles,
        "shading": puzzle.shades,
        "bars": any(cell.bar_right or cell.bar_below for cell in cells),
        "voids": any(cell.kind is Kind.VOID for cell in cells),
        "wilds": any(cell.kind is Kind.WILD for cell in cells),
        "choices": any(cell.choices for cell in cells),
    }
    return [feature for feature, value in present.items() if value]


def _choose(puzzle: Puzzle, path: FilePath, name: str | None) -> Format:
    choices = f"--format takes {', '.join(FORMAT_NAMES)}"
    if name is not None:
        if name not in FORMATS:
            raise InputError(f"there is no format {quoted(name)}; {choices}")
        return FORMATS[name]
    extension = os.path.splitext(path)[1].lower()
    own = [FORMATS[puzzle.source.format]] if puzzle.source else []
    for format in (*own, *FORMATS.values()):  # two formats share .txt
        if extension in format.extensions:
            return format
    raise InputError(f"the extension names no format; {choices}")


def _rewritable_source(puzzle: Puzzle, format: Format) -> Source | None:
    """The puzzle's own file, if it is in this format and differs in nothing but letters."""
    source = puzzle.source
    if source is None or FORMATS[source.format].module_name != format.module_name:
        return None
    old, new = (one.with_grid(_without_letters(one.grid)) for one in (source.puzzle, puzzle))
    return source if old == new else None


def _without_letters(grid: Grid) -> Grid:
    return grid.with_texts({i: "" for i, cell in enumerate(grid.cells) if cell.kind is Kind.LETTER})


def _report_losses(puzzle: Puzzle, format: Format, notify: Notify) -> None:
    lost = [feature for feature in features(puzzle) if feature not in format.holds.split()]
    if "bars" in lost:
        grid = puzzle.grid
        unbarred = tuple(replace(cell, bar_right=False, bar_below=False) for cell in grid.cells)
        if Grid(grid.width, unbarred).slots != grid.slots:
            able = [f.name for f in FORMATS.values() if "bars" in f.holds and not f.is_picture]
            raise InputError(
                f"the {format.name} format has no bars, and without them the slots would change; "
                f"use one of {', '.join(able)}"
            )
    if lost:
        names = ", ".join(LOSSES.get(feature, feature) for feature in lost)
        notify(f"the {format.name} format can't hold this puzzle's {names}")
