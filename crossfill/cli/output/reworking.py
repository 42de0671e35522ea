"""What a fill did to the entries that its grid had, and which entries are the theme."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from crossfill import Fill, Puzzle, Rules

LONG = 9  # letters; in a file that records no theme, an entry this long may be part of one
THEME_SHARE = 0.25  # of the slots; more given entries than that are a fill in progress


class Swap(NamedTuple):
    """An entry that changed."""

    slot: str
    old: str
    new: str

    def __str__(self) -> str:
        return f"{self.slot}: {self.old} becomes {self.new}"


def swaps(puzzle: Puzzle, fill: Fill) -> list[Swap]:
    """The puzzle's whole entries for which the fill has other words."""
    old, new = puzzle.grid, fill.grid
    pairs = (Swap(s.name, old.pattern(s), new.pattern(s)) for s in old.slots if old.is_complete(s))
    return [swap for swap in pairs if swap.old != swap.new]


def swap_warnings(puzzle: Puzzle, changed: list[Swap], asked: tuple[str, ...]) -> Iterator[str]:
    """What the constructor may not have meant to lose. `asked` names slots and words to change."""
    for slot, old, new in changed:
        if old in puzzle.theme:
            yield f"warning: the theme entry {old} at {slot} becomes {new}"
        elif len(old) >= LONG and not puzzle.theme and old not in asked:
            yield f"warning: {old} at {slot} becomes {new}; --require {old} would keep it"


def stale_clues(puzzle: Puzzle, fill: Fill) -> list[str]:
    """A warning of the clues that now stand over answers which they were not written for."""
    old, new = puzzle.grid, fill.grid
    # After --clear, only the file itself still has the answers.
    written = puzzle.source.puzzle.grid if puzzle.source else old
    words = {slot.cells: new.pattern(slot) for slot in new.slots}
    stale = [
        slot.name
        for slot in old.slots
        if re.search(r"[^\W\d]", puzzle.clues.get(slot.name, ""))
        and slot.cells in words
        and words[slot.cells] not in (old.pattern(slot), written.pattern(slot))
        and "." not in words[slot.cells]
    ]
    return [f"the clues of {', '.join(stale)} were written for the old entries"] * bool(stale)


def with_theme(puzzle: Puzzle, rules: Rules) -> Puzzle:
    """The puzzle, with the required words added to its theme."""
    return replace(puzzle, theme=puzzle.theme.union(rules.required_words))


def with_typed_theme(puzzle: Puzzle) -> Puzzle:
    """If the puzzle has no theme and only a few given entries, those are its theme."""
    grid = puzzle.grid
    given = [grid.pattern(slot) for slot in grid.slots if grid.is_complete(slot)]
    if puzzle.theme or len(given) > THEME_SHARE * len(grid.slots):
        return puzzle
    return replace(puzzle, theme=frozenset(given))
