"""What a puzzle still lacks when it is sent."""

from __future__ import annotations

from crossfill.formats.messages import Notify, counted
from crossfill.formats.puzzle import Puzzle
from crossfill.model.grid import Grid
from crossfill.model.taste.clues import wording


def tell_of_omissions(
    puzzle: Puzzle, grid: Grid, notify: Notify, of_cells: tuple[str, str]
) -> None:
    """Count missing clues and empty cells. `of_cells` is said of one such cell, and of several."""
    if unclued := sum(not wording(puzzle.clues.get(slot.name, "")) for slot in grid.slots):
        notify(f"{counted(unclued, 'clue is', 'clues are')} missing")
    if empty := sum(cell.is_empty for cell in grid.cells):
        notify(counted(empty, *of_cells))
