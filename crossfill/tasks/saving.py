"""Save a puzzle that has been worked on: with its fill, its theme, and its lists' clues."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from crossfill.formats.messages import FilePath, Notify
from crossfill.formats.puzzle import CREDITS, Puzzle
from crossfill.formats.writing import format_to_write, write_puzzle
from crossfill.model.grid import Grid
from crossfill.model.lexicon import Lexicon
from crossfill.model.result import Fill
from crossfill.model.rules import Rules
from crossfill.tasks.finishing.cluing import with_listed_clues

THEME_SHARE = 0.25  # of the slots; more given entries than that are a fill in progress


def save(
    puzzle: Puzzle,
    path: FilePath,
    *,
    fills: Sequence[Fill] = (),
    lexicon: Lexicon | None = None,
    rules: Rules | None = None,
    format: str | None = None,
    notify: Notify | None = None,
    paper: str | None = None,
    contact: str = "",
    word_bank: bool = False,
    number_lines: bool = False,
) -> None:
    """Like `write_puzzle`, whose options it takes, but with all that a later command will need.

    The required words join the theme; if there is none, so do the few entries of a grid that was
    only begun. The lexicon's clues go into the empty ones. The file remembers the language, and
    the letters that the fill was given.
    """
    grid, rules = fills[0].grid if fills else puzzle.grid, rules or Rules()
    if lexicon is not None:
        puzzle = with_listed_clues(puzzle, grid, lexicon)
        puzzle = replace(puzzle, language=lexicon.remarks.language or puzzle.language)
    if fills and fills[0].grid.slots == puzzle.grid.slots:
        puzzle = puzzle.remembering(given=_given_cells(puzzle, grid, rules))
    puzzle = puzzle.remembering(rejected=puzzle.memory.rejected.difference(grid.entries.values()))
    theme, given = puzzle.theme.union(rules.required_words), puzzle.grid.entries.values()
    if format_to_write(puzzle, path, format).name == "text":
        # Scripts expect bare rows, so a plain grid gains no line that it was not asked for.
        old = puzzle.source.puzzle if puzzle.source else Puzzle(grid)
        had_line = puzzle.source and puzzle.source.format == "text" and old.theme
        is_credited = any(getattr(puzzle, name) != getattr(old, name) for name in CREDITS)
        theme = theme if had_line or is_credited or puzzle.theme - old.theme else puzzle.theme
    elif not theme and len(given) <= THEME_SHARE * len(grid.slots):
        theme = frozenset(given)
    write_puzzle(
        replace(puzzle, theme=theme),
        path,
        format=format,
        fills=fills,
        notify=notify,
        paper=paper,
        contact=contact,
        word_bank=word_bank,
        number_lines=number_lines,
    )


def _given_cells(puzzle: Puzzle, filled: Grid, rules: Rules) -> frozenset[int]:
    """The cells that were given earlier and still stand, and those that this fill was given."""
    grid = puzzle.grid
    changed = (s for s, word in puzzle.given_entries.items() if filled.pattern(s) != word)
    given = puzzle.memory.given.difference(*(slot.cells for slot in changed))
    lettered = {i for i, cell in enumerate(grid.cells) if cell.text == filled.cells[i].text != ""}
    if rules.refill or rules.region:  # then the letters are those of an earlier fill
        return given & lettered
    if len(grid.entries) <= THEME_SHARE * len(grid.slots):
        return frozenset(lettered)
    return (given & lettered) | lettered.difference(*(slot.cells for slot in grid.entries))
