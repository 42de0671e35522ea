"""From a puzzle to a file of any format, with a word about what the format can't hold."""

from __future__ import annotations

import os
from collections.abc import Sequence, Set
from dataclasses import replace

from crossfill.formats.files.disk import check_destination, write_atomically
from crossfill.formats.markup import one_line
from crossfill.formats.messages import FilePath, Notify, about, quoted
from crossfill.formats.pictures.printing import PAPERS, Printing
from crossfill.formats.puzzle import CREDITS, Edits, Options, Puzzle, Source
from crossfill.formats.puzzles.clues import with_references
from crossfill.formats.registry import FORMAT_NAMES, FORMATS, Format
from crossfill.model.errors import InputError, flag
from crossfill.model.grid import Grid, Kind
from crossfill.model.result import Fill

FORMAT_CHOICES = f"{flag.format} takes {', '.join(FORMAT_NAMES)}"
LOSS = "this puzzle's"  # in each notice of something that a file leaves out
LEAST_MESSAGE = 3  # given letters; fewer only steer a fill, and are not worth a warning if lost
# A puzzle in which one of these has changed is written as a new file.
NEVER_REWRITTEN = ("notes", "circles", "shades", "annotations", "links", "prefilled")


def write_puzzle(
    puzzle: Puzzle,
    path: FilePath,
    *,
    format: str | None = None,
    fills: Sequence[Fill] = (),
    notify: Notify | None = None,
    paper: str | None = None,
    contact: str = "",
    word_bank: bool = False,
    number_lines: bool = False,
) -> None:
    """Write a puzzle, or its first fill, in the named format or the one its extension implies.

    A picture sets the puzzle's own letters apart from a fill's, and a page shows every fill.
    A PDF's `paper` is `letter` or `a4`. A submission has the lines of `contact` at its top, and a
    worksheet with a `word_bank` lists its answers. With `number_lines`, a PDF worksheet, a page or
    an SVG picture numbers its rows and columns, and not its entries.
    """
    if paper not in (None, *PAPERS):
        raise InputError(f"there is no paper {quoted(str(paper))}; they are {', '.join(PAPERS)}")
    printing = Printing(paper, contact, word_bank, os.path.splitext(path)[1].lower(), number_lines)
    with about(path, notify) as notify:
        data = puzzle_bytes(puzzle, format_to_write(puzzle, path, format), fills, notify, printing)
    write_atomically(path, data)


def check_writable(puzzle: Puzzle, path: FilePath, format: str | None = None) -> None:
    """Raise now what `write_puzzle` would raise after a search."""
    with about(path) as ignore:
        chosen = format_to_write(puzzle, path, format)
        check_destination(path)
        puzzle_bytes(puzzle, chosen, (), ignore)


def puzzle_bytes(
    puzzle: Puzzle,
    format: Format,
    fills: Sequence[Fill],
    notify: Notify,
    printing: Printing | None = None,
) -> bytes:
    """The contents of a puzzle's file."""
    if len(fills) > 1 and format.name != "html":
        notify(f"this holds the first of {len(fills):,} fills; an .html page would hold them all")
    if format.is_picture:
        return bytes(format.module.draw(puzzle, fills, printing or Printing(), notify))
    if fills:
        puzzle = puzzle.with_grid(fills[0].grid)
    if not format.remembers_theme:
        puzzle = replace(puzzle, theme=frozenset())
    puzzle = puzzle.without_lost_theme()
    source = _rewritable_source(puzzle, format)
    if hasattr(format.module, "adapt"):
        puzzle = format.module.adapt(puzzle, source, notify)
    if source:
        data: bytes = format.module.rewrite(source.data, puzzle, _edits(source.puzzle, puzzle))
    else:
        data = format.module.write(puzzle)
        if (old := puzzle.source) and FORMATS[old.format].module_name == format.module_name:
            from crossfill.formats.puzzles.carrying import carried_over

            data = carried_over(old, data)
    _check_reading(_without_stale_annotations(puzzle), data, format, notify)
    if format.name == "jpz" and (source is None or source.member):
        from crossfill.formats.files.archive import zipped

        return zipped((source and source.member) or "puzzle.xml", data)
    return data


def format_to_write(puzzle: Puzzle, path: FilePath, name: str | None) -> Format:
    if name is not None:
        if name not in FORMATS:
            raise InputError(f"there is no format {quoted(name)}; {FORMAT_CHOICES}")
        return _writable(FORMATS[name])
    extension = os.path.splitext(path)[1].lower()
    own = [FORMATS[puzzle.source.format]] if puzzle.source else []
    for format in (*own, *FORMATS.values()):  # two formats share .txt
        if extension in format.extensions:
            return _writable(format)
    raise InputError(f"the extension names no format; {FORMAT_CHOICES}")


def _writable(format: Format) -> Format:
    if not format.is_written:
        raise InputError(f"{format.name} files are only read; {FORMAT_CHOICES}")
    return format


def _rewritable_source(puzzle: Puzzle, format: Format) -> Source | None:
    """The puzzle's own file, if it is in this format and differs only in what `Edits` can say."""
    source = puzzle.source
    if source is None or FORMATS[source.format].module_name != format.module_name:
        return None
    old, new = (
        (_without_letters(one.grid), *(getattr(one, name) for name in NEVER_REWRITTEN))
        for one in (source.puzzle, puzzle)
    )
    return source if old == new else None


def _without_stale_annotations(puzzle: Puzzle) -> Puzzle:
    """A note explains its own clue, so it is not missed once that clue is replaced."""
    old = puzzle.source.puzzle if puzzle.source else puzzle
    notes = puzzle.annotations.items()
    kept = {name: note for name, note in notes if old.clues.get(name) == puzzle.clues.get(name)}
    return replace(puzzle, annotations=kept)


def _edits(old: Puzzle, new: Puzzle) -> Edits:
    cells = enumerate(zip(old.grid.cells, new.grid.cells, strict=True))
    clues = {slot: new.clues.get(slot.name, "") for slot in new.grid.slots}
    return Edits(
        frozenset(i for i, (before, after) in cells if before.text != after.text),
        {name: text for name in CREDITS if (text := getattr(new, name)) != getattr(old, name)},
        {slot: clue for slot, clue in clues.items() if clue != old.clues.get(slot.name, "")},
        (old.theme, old.language, old.memory) != (new.theme, new.language, new.memory),
    )


def _without_letters(grid: Grid) -> Grid:
    return grid.with_texts({i: "" for i, cell in enumerate(grid.cells) if cell.kind is Kind.LETTER})


def _check_reading(puzzle: Puzzle, data: bytes, format: Format, notify: Notify) -> None:
    """Read back what is about to be written. Other slots or letters are refused, the rest told."""
    back = with_references(format.module.read(data, Options()))
    cannot = f"the {format.name} format can't hold"
    if back.grid.slots != puzzle.grid.slots:
        raise InputError(
            f"{cannot} this puzzle's bars, and without them the slots would change; "
            "use ipuz, jpz, xd, exolve or text"
        )
    for cell, cell_back in zip(puzzle.grid.cells, back.grid.cells, strict=True):
        if cell.text != cell_back.text:
            raise InputError(f"{cannot} a cell with {quoted(cell.text)}")
    wanted, held = _features(puzzle), _features(back)
    if lost := [name for name in wanted if not wanted[name] <= held[name]]:
        is_bare = format.name == "text" and not {*CREDITS, "theme"}.isdisjoint(lost)
        why = "a plain grid leaves out" if is_bare else cannot
        notify(f"{why} {LOSS} {', '.join(lost)}")


def _features(puzzle: Puzzle) -> dict[str, Set[object]]:
    """What a puzzle has beyond its slots and letters."""
    cells = list(enumerate(puzzle.grid.cells))
    is_message = len(puzzle.given_letters) >= LEAST_MESSAGE
    return {
        **{name: {one_line(getattr(puzzle, name))} - {""} for name in (*CREDITS, "notes")},
        "clues": {(name, one_line(clue)) for name, clue in puzzle.clues.items() if one_line(clue)},
        "notes on clues": puzzle.annotations.keys(),
        "theme": puzzle.theme,
        f"given cells (so {flag.replace} may change them)": puzzle.given_letters
        if is_message
        else set(),
        "circles": puzzle.circles,
        "prefilled cells": {i for i in puzzle.prefilled if puzzle.grid.cells[i].text},
        "shading": puzzle.shades.items(),
        "bars": {i for i, cell in cells if cell.bar_right or cell.bar_below},
        "void cells (now blocks)": {i for i, cell in cells if cell.kind is Kind.VOID},
        "wild cells (now empty)": {i for i, cell in cells if cell.kind is Kind.WILD},
        "letter choices": {i for i, cell in cells if cell.choices},
    }
