"""Which slots and cells of a problem are next to each other."""

from __future__ import annotations

from collections import defaultdict
from functools import cached_property
from itertools import pairwise

from crossfill.model.problem import Problem


class Neighbours:
    """Slots are numbered as the problem's variables are. Only open cells tie slots together."""

    def __init__(self, problem: Problem) -> None:
        is_open = set(problem.open_cells)
        self.cells = [[cell for cell in v.cells if cell in is_open] for v in problem.variables]
        self.entries = [slot for slot, v in enumerate(problem.variables) if not v.partial]
        # The wild cells and those outside the region, which a move must always free.
        self.loose_cells = [
            c for v in problem.variables for c in v.cells if v.partial and c not in is_open
        ]
        self.slots_at: dict[int, list[int]] = defaultdict(list)
        for slot, cells in enumerate(self.cells):
            for cell in cells:
                self.slots_at[cell].append(slot)
        self.crossers = [
            [other for cell in cells for other in self.slots_at[cell] if other != slot]
            for slot, cells in enumerate(self.cells)
        ]

    def within(self, centre: int, crossings: int) -> set[int]:
        """The slots that are at most so many crossings from this one."""
        slots = {centre}
        for _ in range(crossings):
            slots = slots.union(*(self.crossers[slot] for slot in slots))
        return slots

    @cached_property
    def beside(self) -> dict[int, list[int]]:
        """For each open cell, the next open cells along its slots."""
        beside: dict[int, list[int]] = defaultdict(list)
        for cells in self.cells:
            for one, other in pairwise(cells):
                beside[one].append(other)
                beside[other].append(one)
        return beside
