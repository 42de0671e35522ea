"""The letters of a puzzle's grid, read in a language."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise

from crossfill.formats.letters.spelling import NOT_A_LETTER, Spelling
from crossfill.formats.messages import Notify
from crossfill.formats.puzzle import Puzzle
from crossfill.model.errors import InputError, flag
from crossfill.model.grid import Cell, Grid
from crossfill.model.shape import cell_name
from crossfill.model.spelling import Language, StandIns, find_language
from crossfill.model.spelling.rewriting import rewritten

COMMENT = r"^# .*[A-Za-z]{2}.*"


def parse_in_language(text: str, code: str, parse: Callable[[str], Puzzle]) -> Puzzle:
    """Read a text grid in which one cell may take several characters without brackets.

    A syllable, or a letter with its points, is always one cell. `IJ` and the like may be two, so
    they are one only if the rows make no grid otherwise.
    """
    language = find_language(code)
    is_latin = "A" in language.letters
    marks = "".join(sorted(c for c in set(text) if unicodedata.category(c)[0] == "M" or c in "ﾞﾟ"))
    cells = [language.long_letters * (not is_latin), marks and rf"[^\W\d_][{marks}]+"]
    cells.append("i" * ("İ" in language.letters))  # or it would become I, as in English
    try:
        return _parse_cells(text, cells, parse)
    except InputError:
        if is_latin and language.long_letters:
            with suppress(InputError):
                return _parse_cells(text, [f"(?i:{language.long_letters})", *cells], parse)
        raise


def spelled_puzzle(puzzle: Puzzle, spelling: Spelling, notify: Notify) -> Puzzle:
    """The puzzle with its letters spelled as those of the lists are."""
    if spelling.language is None:
        return puzzle

    def spell(text: str) -> str:
        letters = spelling.spell(text)
        return letters if letters and NOT_A_LETTER not in letters else text

    def spelled(cell: Cell) -> Cell:
        return replace(cell, text=spell(cell.text), choices=spell(cell.choices))

    old = puzzle.grid
    grid = Grid(old.width, tuple(map(spelled, old.cells)))
    pairs = ((before.text, after.text) for before, after in zip(old.cells, grid.cells, strict=True))
    for before, after in dict.fromkeys(pairs):
        if len(after) > len(before) and not re.fullmatch(spelling.language.long_letters, after):
            notify(
                f"{before} is {after} in one cell; give it two, or add {flag.keep_letters} {before}"
            )
    _tell_of_split_letter(grid, spelling.language, notify)
    theme = frozenset(map(spell, puzzle.theme))
    return replace(puzzle, grid=grid, theme=theme, language=spelling.language.code)


def _parse_cells(text: str, cells: list[str], parse: Callable[[str], Puzzle]) -> Puzzle:
    """Parse the text with one character for whatever these patterns match outside comments."""
    pattern = "|".join(filter(None, cells))
    if not pattern:
        return parse(text)
    stand_ins = StandIns(f"(?m){COMMENT}|{pattern}", sorted(set(re.findall(pattern, text))))
    try:
        return rewritten(parse(stand_ins.shorten(text)), stand_ins.spell_out)
    except InputError as error:
        raise InputError(stand_ins.spell_out(str(error))) from None


def _tell_of_split_letter(grid: Grid, language: Language, notify: Notify) -> None:
    for slot in grid.slots if language.long_letters else ():
        for cells in pairwise(slot.cells):
            first, second = (grid.cells[i].text for i in cells)
            if first and second and re.fullmatch(language.long_letters, first + second):
                notify(
                    f"{first + second} takes two cells at {cell_name(grid, cells[0])}, but one in "
                    f"every {language.name} entry; a text grid writes it ({first + second})"
                )
                return
