"""The JSON of XWord Info, which the editor Phil saves as .xw."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from crossfill.formats.files.safe_json import Json, dump, load
from crossfill.formats.markup import from_html, to_html
from crossfill.formats.messages import quoted
from crossfill.formats.puzzle import CREDITS, WRITER, Edits, Options, Puzzle
from crossfill.formats.puzzles import cells as common
from crossfill.formats.puzzles.clues import by_name, check_clue_size, variety_error
from crossfill.formats.puzzles.memory import KEY, memory_object, with_memory
from crossfill.model.errors import InputError
from crossfill.model.grid import Cell, Grid, Slot

BLOCK, EMPTY = ".", " "
UNFILLED = (None, "", EMPTY, "-", "?")
NO_CLUE = "(blank clue)"  # Phil's
MARK = "crossfill:writer"
DIRECTIONS = {"across": True, "down": False}


def read(data: bytes, options: Options) -> Puzzle:
    file = load(data)
    size, signs = file.get("size"), file.get("grid")
    if not isinstance(size, dict) or not isinstance(signs, list):
        raise InputError("this is JSON, but without the 'size' and 'grid' of an .xw file")
    width, height = common.read_size(size.get("cols"), size.get("rows"))
    if len(signs) != width * height:
        raise InputError(f"the grid has {len(signs):,} cells, but should have {height}x{width}")
    if file.get("acrossmap") or file.get("downmap"):
        raise variety_error("its entries are not the grid's straight runs")
    bars = [(i, side) for side in "RB" for i in _flagged(file, f"{side.lower()}bars")]
    grid = common.make_grid(width, list(map(_cell, signs)), bars)
    marked = frozenset(i for i in _flagged(file, "circles") if grid.cells[i].is_white)
    is_shaded = file.get("shadecircles") in (True, "true")
    title, author, rights, notes = (_text(file.get(name)) for name in (*CREDITS, "notepad"))
    puzzle = Puzzle(
        grid,
        title,
        author,
        rights,
        notes,
        by_name(grid, dict(_clues(file, grid)), options.notify),
        frozenset() if is_shaded else marked,
        dict.fromkeys(marked if is_shaded else (), common.GREY),
    )
    return with_memory(puzzle, file.get(KEY))


def write(puzzle: Puzzle) -> bytes:
    grid, numbers = puzzle.grid, common.cell_numbers(puzzle.grid)
    places = range(len(grid.cells))
    file: Json = {name: to_html(getattr(puzzle, name)) for name in CREDITS}
    file["notepad"] = to_html(puzzle.notes) or None
    file["size"] = {"rows": grid.height, "cols": grid.width}
    file["grid"], file["gridnums"] = _signs(grid), [numbers.get(i, 0) for i in places]
    if marked := puzzle.circles or puzzle.shades:  # one list serves for either
        file["circles"] = [int(i in marked) for i in places]
        file["shadecircles"] = not puzzle.circles
    file["clues"], file["answers"] = _clue_lists(file, puzzle), _answers(grid)
    return _marked(file, puzzle)


def rewrite(data: bytes, puzzle: Puzzle, edits: Edits) -> bytes:
    if not edits:
        return data
    file = load(data)
    file |= {name: to_html(text) for name, text in edits.credits.items()}
    file["grid"] = _signs(puzzle.grid)
    if file.get("answers"):
        file["answers"] = _answers(puzzle.grid)
    if edits.clues:
        file["clues"] = _clue_lists(file, puzzle)
    return _marked(file, puzzle)


def _marked(file: Json, puzzle: Puzzle) -> bytes:
    file.pop(KEY, None)
    memory = memory_object(puzzle)
    return dump(file | {MARK: WRITER} | ({KEY: memory} if memory else {}))


def _cell(sign: Any) -> Cell:
    if isinstance(sign, list | dict):
        raise InputError("each cell of 'grid' must be a text")
    return (
        common.BLOCK if sign == BLOCK else common.letter_cell("" if sign in UNFILLED else str(sign))
    )


def _flagged(file: Json, key: str) -> list[int]:
    """The cells marked in a list that has a 0 or a 1 for each."""
    if not (flags := file.get(key)):
        return []
    if not isinstance(flags, list) or len(flags) != len(file["grid"]):
        raise InputError(f"'{key}' must have a 0 or a 1 for each cell")
    return [i for i, flag in enumerate(flags) if flag]


def _numbers(file: Json, grid: Grid) -> dict[Slot, str]:
    """Each slot's number, which the file may give otherwise than is usual."""
    shown = file.get("gridnums")
    if isinstance(shown, list) and len(shown) == len(grid.cells):
        return {slot: str(shown[slot.cells[0]]) for slot in grid.slots if shown[slot.cells[0]]}
    return {slot: str(slot.number) for slot in grid.slots}


def _clues(file: Json, grid: Grid) -> Iterator[tuple[str, str]]:
    lists = file.get("clues") or {}
    if not isinstance(lists, dict):
        raise InputError("'clues' must hold the lists 'across' and 'down'")
    names = {(number, slot.across): slot.name for slot, number in _numbers(file, grid).items()}
    for direction, across in DIRECTIONS.items():
        clues = lists[direction] if isinstance(lists.get(direction), list) else ()
        check_clue_size(len(clues))
        for clue in clues:
            number, text = re.split(r"\.\s?|$", str(clue), maxsplit=1)
            yield names.get((number, across), quoted(number)), _text(text.replace(NO_CLUE, ""))


def _clue_lists(file: Json, puzzle: Puzzle) -> Json:
    numbers = _numbers(file, puzzle.grid)
    lines = {s: f"{n}. {to_html(puzzle.clues.get(s.name, ''))}" for s, n in numbers.items()}
    return {name: [lines[s] for s in lines if s.across == way] for name, way in DIRECTIONS.items()}


def _answers(grid: Grid) -> Json:
    words = {s: "".join(grid.cells[i].text or EMPTY for i in s.cells) for s in grid.slots}
    return {name: [words[s] for s in words if s.across == way] for name, way in DIRECTIONS.items()}


def _signs(grid: Grid) -> list[str]:
    return [(cell.text or EMPTY) if cell.is_white else BLOCK for cell in grid.cells]


def _text(value: object) -> str:
    return from_html(value) if isinstance(value, str) else ""
