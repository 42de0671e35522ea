"""What each style of puzzle asks of its pattern."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from crossfill.model import shape
from crossfill.model.grid import Grid
from crossfill.tasks.check.finding import Finding, at_cells, names
from crossfill.tasks.check.romanian import competition_findings

MIN_LENGTHS = {
    "american": shape.MIN_LENGTH,
    "british": 4,
    "freeform": 2,
    "continental": 2,
    "romanian": 2,
}
STYLES = tuple(MIN_LENGTHS)
_LONG_ENTRY = 9  # from this length, a lattice entry may have one more cell unchecked than checked


class _Unstated(int):
    """A default that can be told from the same number given on purpose."""


UNSTATED_LENGTH = _Unstated(shape.MIN_LENGTH)
"""The default `min_length`, which gives way to the style's."""


def pattern_findings(grid: Grid, style: str, min_length: int) -> Iterator[Finding]:
    if isinstance(min_length, _Unstated):
        min_length = MIN_LENGTHS[style]
    if style in ("american", "british") and not shape.symmetries(grid):
        cells = shape.asymmetric_cells(grid, "rotational")
        yield at_cells(grid, "asymmetric", "a half turn changes the pattern", cells)
    for piece in shape.pieces(grid)[1:]:
        yield at_cells(grid, "disconnected", "cut off from the rest of the grid", piece)
    if style == "american" and (cells := shape.unchecked_cells(grid)):
        yield at_cells(grid, "unchecked", "not in both an across and a down slot", cells)
    if style == "british":
        yield from _lattice_findings(grid)
    if style == "romanian":
        yield from competition_findings(grid)
    if short := [slot for slot in grid.slots if len(slot.cells) < min_length]:
        yield Finding("short", f"under {min_length} cells long", names(short))
    if style == "american" and (words := len(grid.slots)) > (limit := usual_word_limit(grid)):
        message = f"{words:,} words; the usual limit at {grid.height}x{grid.width} is {limit:,}"
        yield Finding("wordy", message, fault=False)


def usual_word_limit(grid: Grid) -> int:
    """Publishers take 78 words at 15x15 and 140 at 21x21. Other areas lie on the same line."""
    return round(78 + (140 - 78) * (len(grid.cells) - 15**2) / (21**2 - 15**2))


def _lattice_findings(grid: Grid) -> Iterator[Finding]:
    unchecked = set(shape.unchecked_cells(grid))
    pairs = (pair for slot in grid.slots for pair in pairwise(slot.cells))
    if in_a_row := {cell for pair in pairs if unchecked.issuperset(pair) for cell in pair}:
        yield at_cells(grid, "unchecked", "unchecked cells in a row", sorted(in_a_row))
    underchecked = [
        slot
        for slot in grid.slots
        if 2 * len(unchecked.intersection(slot.cells))
        > len(slot.cells) + (len(slot.cells) >= _LONG_ENTRY)
    ]
    if underchecked:
        yield Finding("unchecked", "too few cells are checked", names(underchecked))
