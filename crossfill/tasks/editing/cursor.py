"""Where the next letter goes. A cursor is a value, and each move gives a new one."""

from __future__ import annotations

from typing import NamedTuple

from crossfill.model.grid import Grid, Slot


class Cursor(NamedTuple):
    cell: int = 0
    across: bool = True
    has_moved_on: bool = False
    """Whether typing has just brought it here, so that Backspace means the cell before."""

    def slot(self, grid: Grid) -> Slot | None:
        """The slot that it is in; or on a block at the end of one, the slot just typed."""
        is_past = self.has_moved_on and not grid.cells[self.cell].is_white
        cell = self.along(grid, -1).cell if is_past else self.cell
        return next((s for s in grid.slots if s.across == self.across and cell in s.cells), None)

    def moved(self, grid: Grid, down: int, right: int) -> Cursor:
        """So many cells on. It stops at the edges."""
        row, column = divmod(self.cell, grid.width)
        row = min(max(row + down, 0), grid.height - 1)
        column = min(max(column + right, 0), grid.width - 1)
        return Cursor(row * grid.width + column, self.across)

    def along(self, grid: Grid, step: int) -> Cursor:
        return self.moved(grid, 0, step) if self.across else self.moved(grid, step, 0)

    def moved_on(self, grid: Grid) -> Cursor:
        """Where it goes once something is typed."""
        ahead = self.along(grid, 1)
        return ahead._replace(has_moved_on=ahead.cell != self.cell)

    def past_blocks(self, grid: Grid) -> Cursor:
        """The first white cell from here on in its line, or else the line's last cell."""
        at = self
        while not grid.cells[at.cell].is_white and (ahead := at.along(grid, 1)).cell != at.cell:
            at = ahead
        return at

    def next_slot(self, grid: Grid, step: int) -> Cursor:
        """The start of the next slot, or with -1 the last. The downs follow the acrosses."""
        if not grid.slots:
            return self
        own = self.slot(grid)
        here = (not self.across, own.cells[0] if own else self.cell)
        before = sum((not slot.across, slot.cells[0]) < here for slot in grid.slots)
        return at_slot(grid.slots[(before + step - (step > 0 and not own)) % len(grid.slots)])


def at_slot(slot: Slot) -> Cursor:
    return Cursor(slot.cells[0], slot.across)
