"""Warnings of what a fill did to the entries and the clues that its puzzle had."""

from __future__ import annotations

import re
from collections.abc import Iterator

from crossfill import Fill, Puzzle
from crossfill.model.result import Swap

LONG = 9  # letters; in a file that records no theme, an entry this long may be part of one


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
