"""Save a puzzle that has been worked on: with its fill, its theme, and its lists' clues."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from crossfill.formats.messages import FilePath, Notify
from crossfill.formats.puzzle import CREDITS, Puzzle
from crossfill.formats.writing import format_to_write, write_puzzle
from crossfill.model.lexicon import Lexicon
from crossfill.model.result import Fill
from crossfill.model.rules import Rules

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
) -> None:
    """Like `write_puzzle`, whose options it takes, but with all that a later command will need.

    The required words join the theme; if there is none, so do the few entries of a grid that was
    only begun. The lexicon's clues go into the empty ones.
    """
    grid, listed = (
        fills[0].grid if fills else puzzle.grid,
        {} if lexicon is None else lexicon.remarks.clues,
    )
    clues = {slot.name: listed[word] for slot, word in grid.entries.items() if word in listed}
    clues |= {slot: clue for slot, clue in puzzle.clues.items() if clue or slot not in clues}
    theme, given = (
        puzzle.theme.union((rules or Rules()).required_words),
        puzzle.grid.entries.values(),
    )
    if format_to_write(puzzle, path, format).name == "text":
        # Scripts expect bare rows, so a plain grid gains no line that it was not asked for.
        old = puzzle.source.puzzle if puzzle.source else Puzzle(grid)
        had_line = puzzle.source and puzzle.source.format == "text" and old.theme
        is_credited = any(getattr(puzzle, name) != getattr(old, name) for name in CREDITS)
        theme = theme if had_line or is_credited or puzzle.theme - old.theme else puzzle.theme
    elif not theme and len(given) <= THEME_SHARE * len(grid.slots):
        theme = frozenset(given)
    write_puzzle(
        replace(puzzle, clues=clues, theme=theme),
        path,
        format=format,
        fills=fills,
        notify=notify,
        paper=paper,
    )
