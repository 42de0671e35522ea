"""Find the cells that `--circle` or a theme's braces mean."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping

from crossfill.model.errors import InputError
from crossfill.model.grid import Grid, Slot
from crossfill.model.shape import cell_index, named_cells
from crossfill.model.spelling.marks import circled_letters, unmarked

PLACE = re.compile(r"(?i)r[0-9]+c[0-9]+(?::r[0-9]+c[0-9]+)?|[0-9]+[- ]?(?:a|d|across|down)")


def place_cells(grid: Grid, name: str) -> set[int]:
    """The white cells of a cell's name, a rectangle or a slot."""
    is_cell = name[0] in "rR" and ":" not in name
    cells = [cell_index(grid, name)] if is_cell else named_cells(grid, name)
    if not (white := {i for i in cells if grid.cells[i].is_white}):
        raise InputError(f"{name} holds no letter, so it takes no circle")
    return white


def word_cells(
    grid: Grid, marked: str, theme: Collection[str], entries: Mapping[Slot, str] | None = None
) -> set[int]:
    """The cells of a whole entry, or of its letters in braces.

    Letters that are no entry are sought inside the theme's entries, and failing that in any.
    A caller with many words passes the grid's `entries`, so that they are derived once.
    """
    word, entries = unmarked(marked), entries or grid.entries
    holders = [slot for slot, entry in entries.items() if word in entry]
    letters = circled_letters(marked) or set(range(len(word)))
    for slots in (
        [slot for slot in holders if entries[slot] == word],
        [slot for slot in holders if entries[slot] in theme],
        holders,
    ):
        if slots:
            return {
                _cell_of_each_letter(grid, slot)[found.start() + at]
                for slot in slots
                for found in re.finditer(re.escape(word), entries[slot])
                for at in letters
            }
    raise InputError(f"no entry holds {word}")


def _cell_of_each_letter(grid: Grid, slot: Slot) -> list[int]:
    return [i for i in slot.cells for _ in grid.cells[i].text]
