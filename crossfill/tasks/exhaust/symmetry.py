"""Transposition: where it maps a problem onto itself, fills come in mirrored pairs."""

from __future__ import annotations

from collections.abc import Sequence

from crossfill.model.grid import Cell
from crossfill.model.problem import Problem
from crossfill.model.shape import cell_name
from crossfill.model.table import Letters

Pairs = Sequence[tuple[int, int]]
"""Cells that transposition swaps. Of two mirrored fills, the one kept has the letter that comes
first in the alphabet in the first cell of the first pair whose letters differ."""


def asymmetry(problem: Problem) -> str | None:
    """Why transposing a fill might not give a fill, or None if it always does.

    The rules that are not looked at here speak of words or letters wherever they stand. A symmetric
    theme pairs slots by a symmetry of the grid, and transposed pairs are pairs again.
    """
    grid = problem.grid
    if grid.width != grid.height:
        return "the grid is not square"
    if problem.rules.names_slots:
        return "a word or a pattern is tied to a slot"

    def flipped(cells: Sequence[int]) -> tuple[int, ...]:
        return tuple(_transposed(i, grid.width) for i in cells)

    for i, cell in enumerate(grid.cells):
        facing = _transposed(i, grid.width)
        if _contents(cell) != _contents(grid.cells[facing]):
            return f"{cell_name(grid, i)} differs from {cell_name(grid, facing)}"
    runs = {slot.cells for slot in grid.slots}
    if runs != set(map(flipped, runs)):
        return "the bars are not symmetric"
    if set(problem.open_cells) != set(flipped(problem.open_cells)):
        return "the region is not symmetric"
    old = {slot.cells: word for slot, word in problem.old_entries.items()}
    if old != {flipped(cells): word for cells, word in old.items()}:
        return "the entries to refill are not symmetric"
    return None


def mirrored_pairs(problem: Problem) -> Pairs:
    """A symmetric problem's pairs, from the centre outwards, since a search starts there."""
    side = problem.grid.width

    def from_centre(cell: int) -> int:
        return sum((2 * place - side + 1) ** 2 for place in divmod(cell, side))

    upper = [i for i in problem.open_cells if i < _transposed(i, side)]
    return [(i, _transposed(i, side)) for i in sorted(upper, key=from_centre)]


def is_kept(fill: Letters, pairs: Pairs) -> bool:
    """Whether a fill is the one of its mirrored pair that the kernel would keep."""
    return [fill[first] for first, _ in pairs] <= [fill[second] for _, second in pairs]


def _transposed(cell: int, side: int) -> int:
    row, column = divmod(cell, side)
    return column * side + row


def _contents(cell: Cell) -> object:
    return cell.is_white and (cell.kind, cell.text, set(cell.choices))
