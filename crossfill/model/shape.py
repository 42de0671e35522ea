"""What editors ask of a grid's pattern: symmetry, one piece, and every cell in two slots."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable

from crossfill.model.errors import InputError
from crossfill.model.grid import Grid, Slot

MIN_LENGTH = 3  # the shortest entry that most publishers take

Move = Callable[[int, int, int, int], tuple[int, int]]
"""From a row and column, and the last row and column, to the place of a cell's image."""

_MOVES: dict[str, Move] = {
    "rotational": lambda row, column, bottom, right: (bottom - row, right - column),
    "left-right": lambda row, column, bottom, right: (row, right - column),
    "top-bottom": lambda row, column, bottom, right: (bottom - row, column),
    "diagonal": lambda row, column, bottom, right: (column, row),
    "antidiagonal": lambda row, column, bottom, right: (right - column, bottom - row),
}
SYMMETRIES = (*_MOVES, "none")
CellName = int | str
"""A cell's index, or a name such as `r3c4`."""


def cell_name(grid: Grid, cell: int) -> str:
    """A cell as `--region` writes it: r1c1 is the top left."""
    row, column = divmod(cell, grid.width)
    return f"r{row + 1}c{column + 1}"


def cell_index(grid: Grid, cell: CellName) -> int:
    found = re.fullmatch(r"r(\d{1,3})c(\d{1,3})", cell.lower()) if isinstance(cell, str) else None
    if found and 0 < int(found[1]) <= grid.height and 0 < int(found[2]) <= grid.width:
        return (int(found[1]) - 1) * grid.width + int(found[2]) - 1
    if isinstance(cell, int) and 0 <= cell < len(grid.cells):
        return cell
    raise InputError(f"the {grid.height}x{grid.width} grid has no cell {cell!r}; r1c1 is the first")


def named_cells(grid: Grid, name: str) -> list[int]:
    """The cells of a slot such as `17A`, or of a rectangle such as `r1c1:r4c5`."""
    if ":" not in name:
        return list(grid.slot(name).cells)
    corners = re.fullmatch(r"r(\d{1,9})c(\d{1,9}):r(\d{1,9})c(\d{1,9})", name.lower())
    if not corners:
        raise InputError(f"the region {name!r} is no rectangle; write one like r1c1:r4c5")
    top, bottom = sorted(map(int, corners.group(1, 3)))
    left, right = sorted(map(int, corners.group(2, 4)))
    if min(top, left) < 1 or bottom > grid.height or right > grid.width:
        raise InputError(f"the region {name} is outside the {grid.height}x{grid.width} grid")
    return [
        row * grid.width + column
        for row in range(top - 1, bottom)
        for column in range(left - 1, right)
    ]


def image(grid: Grid, cell: int, symmetry: str) -> int:
    """The cell that a symmetry pairs with this one."""
    row, column = _MOVES[symmetry](*divmod(cell, grid.width), grid.height - 1, grid.width - 1)
    return row * grid.width + column


def partner(grid: Grid, cell: int, symmetry: str | None) -> int:
    """A cell's image under one of the `SYMMETRIES`, which is by default the grid's main one."""
    if symmetry not in (None, *SYMMETRIES) or (
        "diagonal" in (symmetry or "") and grid.width != grid.height
    ):
        raise InputError(f"a {grid.height}x{grid.width} grid can't have the symmetry {symmetry!r}")
    return cell if symmetry == "none" else image(grid, cell, symmetry or main_symmetry(grid))


def symmetries(grid: Grid) -> list[str]:
    """The names of the symmetries that the blocks and bars have, the most usual first."""
    names = [name for name in _MOVES if grid.width == grid.height or "diagonal" not in name]
    return [name for name in names if not asymmetric_cells(grid, name)]


def main_symmetry(grid: Grid) -> str:
    """The symmetry that new blocks and paired words follow: the grid's own, or else a half turn."""
    return [*symmetries(grid), "rotational"][0]


def opposite_slots(grid: Grid) -> dict[Slot, Slot]:
    """For each slot that has one, the slot that the main symmetry puts in its place."""
    symmetry = main_symmetry(grid)
    by_cells = {frozenset(slot.cells): slot for slot in grid.slots}
    images = {s: frozenset(image(grid, i, symmetry) for i in s.cells) for s in grid.slots}
    return {slot: by_cells[cells] for slot, cells in images.items() if cells in by_cells}


def asymmetric_cells(grid: Grid, symmetry: str) -> list[int]:
    """The cells where a block, or failing that a bar, has no counterpart."""
    images = [image(grid, i, symmetry) for i in range(len(grid.cells))]
    white = [cell.is_white for cell in grid.cells]
    if unpaired := [i for i, other in enumerate(images) if white[i] != white[other]]:
        return unpaired
    links = {frozenset(pair) for pair in _links(grid)}
    moved = {frozenset(images[i] for i in pair) for pair in links}
    return sorted({i for pair in links ^ moved for i in pair})


def unchecked_cells(grid: Grid) -> list[int]:
    """The white cells that are not in both an across and a down slot."""
    slots = Counter(i for slot in grid.slots for i in slot.cells)
    return [i for i, cell in enumerate(grid.cells) if cell.is_white and slots[i] < 2]


def pieces(grid: Grid) -> list[list[int]]:
    """The sets of white cells that slots join up, largest first."""
    neighbours: dict[int, list[int]] = {i: [] for i, c in enumerate(grid.cells) if c.is_white}
    for one, other in _links(grid):
        neighbours[one].append(other)
        neighbours[other].append(one)
    found = []
    while neighbours:
        piece, waiting = [], [next(iter(neighbours))]
        while waiting:
            if (i := waiting.pop()) in neighbours:
                piece.append(i)
                waiting += neighbours.pop(i)
        found.append(sorted(piece))
    return sorted(found, key=len, reverse=True)


def _links(grid: Grid) -> list[tuple[int, int]]:
    return [pair for slot in grid.slots for pair in zip(slot.cells, slot.cells[1:], strict=False)]
