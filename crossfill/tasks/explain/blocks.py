"""Changes to the blocks that might get round a conflict."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import product, starmap

from crossfill.model.grid import Cell, Grid, Kind, Slot
from crossfill.model.problem import Problem
from crossfill.model.shape import (
    MIN_LENGTH,
    cell_name,
    image,
    main_symmetry,
    pieces,
    unchecked_cells,
)
from crossfill.tasks.conflicts.members import Member
from crossfill.tasks.explain.changes import Change

Pair = tuple[int, ...]  # a cell and its image, which may be the same cell


class BlockPairs:
    """Adds or moves symmetric pairs of blocks where they leave the pattern as sound as it was."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self._grid = problem, problem.grid
        self._symmetry = main_symmetry(self._grid)
        self._shortest = min([MIN_LENGTH, *(len(slot.cells) for slot in self._grid.slots)])
        self._unchecked = set(unchecked_cells(self._grid))
        self._pieces = len(pieces(self._grid))
        rules = problem.rules
        self._may_renumber = not (rules.region or rules.refill or rules.names_slots)

    def changes(self, members: Sequence[Member]) -> Iterator[Change | None]:
        """New blocks in a conflict, and then moves of those at its edge. None is an unsound one."""
        if not self._may_renumber:
            return
        cells = [i for member in members if isinstance(member, Slot) for i in member.cells]
        crossings_first = (self._pair(i) for i, _ in Counter(cells).most_common())
        for new in dict.fromkeys(crossings_first):
            if all(self._grid.cells[i].is_empty for i in new):
                yield self._change((), new)
        yield from starmap(self._change, self._moves(cells))

    def _moves(self, cells: Sequence[int]) -> list[tuple[Pair, Pair]]:
        """Each pair of blocks beside these cells, with each pair of empty cells next to it."""
        grid = self._grid
        blocks = {j for i in cells for j in _beside(grid, i) if grid.cells[j].kind is Kind.BLOCK}
        steps = ((i, j) for i in sorted(blocks) for j in _beside(grid, i))
        moves = dict.fromkeys((self._pair(i), self._pair(j)) for i, j in steps)
        return [
            (old, new)
            for old, new in moves
            if len(old) == len(new)
            and all(grid.cells[i].kind is Kind.BLOCK for i in old)
            and all(grid.cells[i].is_empty for i in new)
        ]

    def _change(self, old: Pair, new: Pair) -> Change | None:
        """The grid with the `new` blocks in place of any `old` ones, unless that spoils it."""
        cells = dict.fromkeys(old, Cell()) | dict.fromkeys(new, Cell(Kind.BLOCK))
        if not self._is_sound(grid := self._grid.with_cells(cells)):
            return None
        before, after = ([cell_name(grid, i) for i in pair] for pair in (old, new))
        if old:
            noun = "blocks" if old[1:] else "block"
            sentence = f"Move the {noun} at {' and '.join(before)} to {' and '.join(after)}"
        else:
            sentence = f"Add {'blocks' if new[1:] else 'a block'} at {' and '.join(after)}"
        kind = "move" if old else "blocks"
        return Change(kind, (*before, *after), sentence, grid, self._problem.rules)

    def _pair(self, cell: int) -> Pair:
        return tuple(sorted({cell, image(self._grid, cell, self._symmetry)}))

    def _is_sound(self, grid: Grid) -> bool:
        # Given letters that a block cuts off become a given entry, which no solver would look up.
        old = {slot.cells for slot in self._problem.given_entries}
        new = [grid.pattern(s) for s in grid.slots if grid.is_complete(s) and s.cells not in old]
        entries = [*new, *self._problem.given_entries.values()]
        return (
            all(len(slot.cells) >= self._shortest for slot in grid.slots)
            and old.issubset(slot.cells for slot in grid.slots)
            and self._unchecked.issuperset(unchecked_cells(grid))
            and len(pieces(grid)) <= self._pieces
            and {i for slot in grid.slots for i in slot.cells}.issuperset(
                i for i in self._problem.open_cells if grid.cells[i].is_white
            )
            and all(self._problem.lexicon.score(word) is not None for word in new)
            and all(entries.count(word) == 1 for word in new)
        )


def _beside(grid: Grid, cell: int) -> list[int]:
    """A cell and the eight round it."""
    row, column = divmod(cell, grid.width)
    steps = product((row - 1, row, row + 1), (column - 1, column, column + 1))
    return [r * grid.width + c for r, c in steps if 0 <= r < grid.height and 0 <= c < grid.width]
